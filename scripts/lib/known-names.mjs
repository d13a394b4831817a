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

/** Their specs spell these through conditions that only rpm can follow. */
const madeByMacros = [
  'binutils',
  'binutils-devel',
  'ffmpeg-free',
  'ffmpeg-free-devel',
  'python3',
  'python3-devel',
];

/** What the specs define or provide. A name that a spec only depends on may be long gone. */
export function fedoraNames(specsFolder) {
  const names = new Set(madeByMacros);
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
  for (const line of matches(spec, /^Provides:(.*)/gim)) yield* expand(line).split(/[\s,]+/);
  // rpm provides a package's pkg-config modules by itself, so their use in a spec is the only sign of them.
  for (const line of matches(spec, /^BuildRequires:(.*)/gim)) yield* matches(line, /(pkgconfig\([^)]+\))/g);
}

/** Packages and virtuals, and each variant as `package+variant`. */
export function spackNames(packagesFolder) {
  const names = new Set();
  for (const folder of readdirSync(packagesFolder).filter((name) => !name.startsWith('__'))) {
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
