#!/usr/bin/env node
// Starts the command's bundle from bytecode that the build made, which saves compiling it on every run.
// V8 refuses bytecode of another Node version, and then compiles the source as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

// This one file is bundled as CommonJS, which Node starts sooner than a module.
const [bundle, bytecode] = [join(__dirname, 'command.cjs'), join(__dirname, 'command.bytecode')];
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const start = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData }).runInThisContext();
start(require, pathToFileURL(bundle).href);
