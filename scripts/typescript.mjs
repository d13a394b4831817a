// Lets a script import src/ as it stands: `node --import ./scripts/typescript.mjs SCRIPT`, or import this
// file first and src/ dynamically. It is registered as its own module hooks.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { register } from 'node:module';

if (!import.meta.url.endsWith('?hooks')) register(`${import.meta.url}?hooks`);

export function resolve(specifier, context, next) {
  if (!/^\.\.?\/.*\.js$/.test(specifier)) return next(specifier, context);
  const source = new URL(specifier.replace(/js$/, 'ts'), context.parentURL);
  return next(existsSync(source) ? source.href : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context);
  const { transform } = await import('esbuild');
  const { code } = await transform(await readFile(new URL(url)), { loader: 'ts', format: 'esm' });
  return { format: 'module', source: code, shortCircuit: true };
}
