// The package names that each ecosystem's own data shows, for scripts/check-catalogue.mjs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPackages } from './apt.mjs';

function* matches(text, pattern) {
  for (const match of text.matchAll(pattern)) yield match[1];
}

/** Real packages only: a build cannot depend on a virtual one that several provide. */
export function debianNames(packagesFile) {
  return new Set(readPackages(packagesFile).keys());
}

/** What the specs define or provide, and what they depend on, which is the only sign of a generated name. */
export function fedoraNames(specsFolder) {
  const names = new Set();
  for (const file of readdirSync(specsFolder).filter((name) => name.endsWith('.spec'))) {
    for (const name of namesInSpec(readFileSync(join(specsFolder, file), 'latin1'))) names.add(name);
  }
  return names;
}

function* namesInSpec(spec) {
  const macros = new Map([['python3_pkgversion', '3']]);
  for (const [, name, value] of spec.matchAll(/^%(?:global|define)\s+(\w+)\s+(\S+)/gm))
    macros.set(name, value);
  const expandOnce = (text) =>
    text.replace(
      /%\{(\??)(\w+)\}|%(\w+)/g,
      (all, optional, braced, bare) => macros.get(braced ?? bare) ?? (optional ? '' : all),
    );
  const expand = (text) => expandOnce(expandOnce(text));
  const main = expand(/^Name:\s*(\S+)/im.exec(spec)?.[1] ?? '');
  macros.set('name', main);
  // A subpackage, and the main one, exist only if they have a list of files.
  for (const line of matches(spec, /^%files\b(.*)/gm)) {
    const [first, second] = expand(line)
      .replace(/-f\s+\S+/g, '')
      .trim()
      .split(/\s+/);
    yield first === '-n' ? second : [main, first].filter(Boolean).join('-');
  }
  for (const line of matches(spec, /^(?:Provides|BuildRequires|Requires):(.*)/gim))
    yield* expand(line).split(/[\s,]+/);
}

/** Packages and virtuals, and each variant as `package+variant`. */
export function spackNames(packagesFolder) {
  const names = new Set();
  for (const folder of readdirSync(packagesFolder)) {
    const name = folder.replace(/^_/, '').replaceAll('_', '-');
    const recipe = readFileSync(join(packagesFolder, folder, 'package.py'), 'utf8');
    names.add(name);
    for (const virtuals of matches(recipe, /^\s*provides\(((?:\s*"[^"]+",?)+)/gm)) {
      for (const virtual of matches(virtuals, /"([\w-]+)/g)) names.add(virtual);
    }
    // Some recipes make their variants in a loop over a list, so any quoted word may be one.
    for (const variant of matches(recipe, /"(\w+)"/g)) names.add(`${name}+${variant}`);
  }
  return names;
}

const requirementsBlock = /^ *(?:build|host|run):.*\n((?: *(?:[-#{].*|then:.*|else:.*)?\n)+)/gm;

function readAll(folder, ending) {
  const files = readdirSync(folder).filter((file) => file.endsWith(ending));
  return files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
}

/**
 * The pinned packages, the feedstocks that a migration lists, and what some recipes require.
 * A pin's key has `_` for every separator, so names are compared in that form.
 */
export function condaNames(pinningFolder, recipesFolder, pep804Mapping) {
  const pins = readAll(pinningFolder, 'config.yaml') + readAll(join(pinningFolder, 'migrations'), '.yaml');
  const mapped = JSON.parse(readFileSync(pep804Mapping, 'utf8')).mappings.flatMap(({ specs = [] }) =>
    typeof specs === 'string' ? specs : Object.values(specs).flat(),
  );
  const names = [
    ...matches(pins, /^([\w.-]+):/gm),
    ...matches(readAll(join(pinningFolder, 'migration_support'), '.txt'), /^([\w.-]+)\s*$/gm),
    ...[...matches(readAll(recipesFolder, '.yaml'), requirementsBlock)].flatMap((block) => [
      ...matches(block, /^ *- ([\w.-]+)(?:\s|$)/gm),
    ]),
    ...matches(readAll(recipesFolder, '.yaml'), /^package:\n +name: ([\w.-]+)$/gm),
    ...mapped,
  ];
  const keyOf = (name) => name.replace(/[-.]/g, '_');
  const keys = new Set(names.map(keyOf));
  return { has: (name) => keys.has(keyOf(name)) };
}
