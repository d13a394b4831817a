#!/usr/bin/env node
import { about } from '../support/shipped.js';

console.log(about().version);
