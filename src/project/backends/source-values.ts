import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, type TomlTable, tableAt } from '../../standards/toml.js';
import { known, unknown } from '../../support/facts.js';
import { lineAt } from '../../support/text.js';
import type { Claim } from '../claims.js';

const versionNames = ['__version__', 'VERSION', 'version'];

/** The version that a module assigns. Most do so plainly; the evaluator is loaded only for the rest. */
export async function versionIn(
  tree: Tree,
  path: string | undefined,
  names: readonly string[] = versionNames,
): Promise<Claim<string> | undefined> {
  if (path === undefined) return undefined;
  const file = treePath(path);
  const text = tree.text(file);
  if (text === undefined) return unknown(`${file}, which holds the version, is not there`);
  const assignments = [
    ...text.matchAll(
      /^(\w{1,60})(?: ?: ?\w{1,20})? {0,20}= {0,20}(?:\w{1,60} = )?(["'])v?(\d[\w.!+-]{0,80})\2 *(?:#.*)?$/gm,
    ),
  ];
  for (const name of names) {
    const plain = assignments.find((match) => match[1] === name);
    if (plain?.[3]) return known(plain[3], { file, line: lineAt(text, plain.index ?? 0) });
    if (!text.includes(name) && !text.includes('import *')) continue;
    const { evaluateAttribute } = await import('../../interpreters/python/index.js');
    const value = await evaluateAttribute(tree, file, name);
    if (typeof value === 'string') return known(value, { file, key: name });
    if (typeof value === 'object' && value?.kind === 'list' && value.complete)
      return known(value.items.map((item) => item.value).join('.'), { file, key: name });
  }
  return unknown(`the version in ${file} cannot be worked out without running it`);
}

/** A module's docstring. */
export function docstringOf(tree: Tree, file: string | undefined): Claim<string> | undefined {
  if (file === undefined) return undefined;
  const lines = tree.text(file)?.slice(0, 10_000).split('\n') ?? [];
  const code = lines.slice(lines.findIndex((line) => !/^(?:#|\s*$)/.test(line))).join('\n');
  const docstring = code.match(/^[ru]?("""|'''|"|')\\?([\s\S]*?)\1/i)?.[2]?.trim();
  return docstring ? known(docstring, { file, line: 1 }) : undefined;
}

/** The source of the outermost package's `__init__.py`, or of the lone module. */
export function mainModule(files: Iterable<[installed: string, source: string]>): string | undefined {
  const modules = [...files].filter(([installed, source]) => source !== '' && installed.endsWith('.py'));
  const packages = modules.filter(([installed]) => installed.endsWith('/__init__.py'));
  const depth = ([installed]: [string, string]): number => installed.split('/').length;
  return (packages.length > 0 ? packages : modules).sort((a, b) => depth(a) - depth(b))[0]?.[1];
}

/** The file that `[tool.setuptools_scm]` has the version written to. */
export function scmVersionFile(pyproject: TomlTable): string | undefined {
  const settings = tableAt(pyproject, 'tool', 'setuptools_scm');
  const path = stringAt(settings, 'version_file') ?? stringAt(settings, 'write_to');
  return path && treePath(path);
}
