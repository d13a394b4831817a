#!/usr/bin/env node
// Starts the command's bundle. Bytecode that the build made saves compiling it on every run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { verifiedBytecode } from './bytecode.js';

// This one file is bundled as CommonJS, which Node starts sooner than a module.
const bundle = join(__dirname, 'command.cjs');
const source = readFileSync(bundle);
const cachedData = verifiedBytecode(join(__dirname, 'command.bytecode'), source);
// The build has made it ASCII.
const start = new Script(source.toString('latin1'), { filename: bundle, cachedData }).runInThisContext();
start(require, pathToFileURL(bundle).href);
