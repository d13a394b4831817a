import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { readRelease } from '../../src/commands/read.js';
import { generate, type Options, type TargetName } from '../../src/index.js';
import { type Files, inFolder, makeTar } from './archives.js';

const fixtures = fileURLToPath(new URL('../fixtures', import.meta.url));

export const fixtureNames = readdirSync(fixtures).sort();

/** Settings under which a recipe is the same on every machine, and names no real host. */
export const fixedOptions: Options = {
  maintainer: 'Test Packager <packager@recipegen.example>',
  githubUser: 'recipegen-packager',
  sourceBase: 'https://index.example',
};

/** A folder that goes away when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Saves one file in a scratch folder, and returns its path. */
export function savedFile(name: string, content: string | Buffer) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export function fixtureFiles(name: string): Files {
  const folder = join(fixtures, name);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(folder, path), readFileSync(path)]));
}

/** A pure project `demo` 1.0 that draws no note. `project` and `tables` are further lines of its pyproject.toml. */
export function demoProject({ project = '', tables = '', files = {} as Files } = {}): Files {
  const defaults = {
    name: '"demo"',
    version: '"1.0"',
    description: '"Show how a recipe is made"',
    license: '"MIT"',
    urls: '{ Homepage = "https://demo.example" }',
  };
  const kept = Object.entries(defaults).filter(([key]) => !new RegExp(`^${key} =`, 'm').test(project));
  const buildSystem =
    '[build-system]\nrequires = ["setuptools>=77"]\nbuild-backend = "setuptools.build_meta"';
  return {
    'pyproject.toml': [
      '[project]',
      ...kept.map(([key, value]) => `${key} = ${value}`),
      project,
      tables,
      tables.includes('[build-system]') ? '' : buildSystem,
    ].join('\n'),
    LICENSE: 'Copyright (c) 2024 The demo project\n\nThe MIT licence applies.\n',
    'demo/__init__.py': '',
    ...files,
  };
}

/** Saves files, or a fixture, as an sdist named after its project, and returns the path. */
export async function sdistOf(project: Files | string, { filename = '', topFolder = '' } = {}) {
  const files = typeof project === 'string' ? fixtureFiles(project) : project;
  const save = (name: string, top: string) => savedFile(name, storedGzip(makeTar(inFolder(top, files))));
  const { name, version } = (await readRelease(save('unnamed.tar.gz', 'unnamed'), {})).project;
  const stem = `${name.toLowerCase().replace(/[-_.]+/g, '_')}-${version}`;
  return save(filename || `${stem}.tar.gz`, topFolder || stem);
}

/** The whole road, from files or a fixture's name to a recipe. `text` is that of its first file. */
export async function recipeFor(target: TargetName, project: Files | string, options: Options = {}) {
  const recipe = await generate(target, await sdistOf(project), { ...fixedOptions, ...options });
  return { ...recipe, text: recipe.files[0]?.content ?? '', codes: recipe.notes.map(({ code }) => code) };
}

/** Gzip without compression, made here so that a snapshot's sha256 does not depend on the version of zlib. */
function storedGzip(bytes: Buffer) {
  const parts = [Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3])];
  for (let start = 0; start < bytes.length; start += 0xffff) {
    const block = bytes.subarray(start, start + 0xffff);
    const header = Buffer.alloc(5, start + block.length === bytes.length ? 1 : 0);
    header.writeUInt16LE(block.length, 1);
    header.writeUInt16LE(~block.length & 0xffff, 3);
    parts.push(header, block);
  }
  return Buffer.concat([...parts, gzipSync(bytes).subarray(-8)]);
}
