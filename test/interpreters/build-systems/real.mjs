// Checks that the values and wheels which our fixtures record are those that the real programs give.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cmake, meson, valueCases } from './values.js';
import { wheelCases } from './wheels.js';

const scratch = mkdtempSync(join(tmpdir(), 'recipegen-build-systems-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a command in a new folder that holds these files, and gives its output. */
function runIn(name, files, program, ...args) {
  const cwd = join(scratch, name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return execFileSync(program, args, { cwd, encoding: 'utf8' });
}

function mesonValues(cases) {
  const programs = cases.map(({ code }) => `${code}\nmessage('<<<@0@>>>'.format(v))\n`);
  const output = runIn(
    'meson',
    { ...meson.files, 'meson.build': meson.head + programs.join('') },
    'meson',
    'setup',
    'out',
  );
  return [...output.matchAll(/<<<(.*?)>>>/gs)].map(([, value]) => value);
}

/** Each case has a folder, and so a scope, of its own. */
function cmakeValues(cases) {
  const files = { 'CMakeLists.txt': cmake.head };
  for (const [index, { code }] of cases.entries()) {
    files['CMakeLists.txt'] += `add_subdirectory(${index})\n`;
    files[`${index}/CMakeLists.txt`] = `${code}\nfile(WRITE \${CMAKE_BINARY_DIR}/${index}.txt "\${v}")\n`;
    for (const [path, text] of Object.entries(cmake.files)) files[`${index}/${path}`] = text;
  }
  runIn('cmake', files, 'cmake', '-Wno-dev', '-GNinja', '-B', 'out');
  return cases.map((_, index) => readFileSync(join(scratch, 'cmake/out', `${index}.txt`), 'utf8'));
}

const buildAndList = `
import importlib, sys, zipfile
wheel = importlib.import_module(sys.argv[1]).build_wheel(".")
print("<<<", *zipfile.ZipFile(wheel).namelist(), sep="\\n")`;

function wheelOf({ name, backend, files }) {
  const module = backend === 'meson' ? 'mesonpy' : 'scikit_build_core.build';
  return runIn(name, files, 'python3', '-c', buildAndList, module)
    .split('<<<')[1]
    .split('\n')
    .filter((path) => path !== '' && !path.endsWith('/') && !path.includes('.dist-info/'))
    .map((path) => path.replace('demo-1.0.data', '.data').replace(/\.cpython-[^.]+/, ''))
    .sort();
}

function compare(subject, recorded, real) {
  if (JSON.stringify(recorded) === JSON.stringify(real)) return;
  console.log(`${subject}\n  recorded: ${JSON.stringify(recorded)}\n  real: ${JSON.stringify(real)}`);
  process.exitCode = 1;
}

const system = process.argv[2];
const cases = valueCases(system);
const values = { meson: mesonValues, cmake: cmakeValues }[system](cases);
for (const [index, { code, value }] of cases.entries()) compare(code, value, values[index]);
const projects = wheelCases().filter(({ backend }) => backend === system);
for (const project of projects) compare(project.name, project.wheel, wheelOf(project));
console.log(`${system}: compared ${cases.length} values and ${projects.length} wheels`);
