import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import type { Layout } from './claims.js';

const moduleFile = /^([\p{L}_][\p{L}\d_]*)(?:\.pyi?|(?:\.[\w-]+)?\.(?:so|pyd))$/u;
const packageName = /^[\p{L}_][\p{L}\d_]*(?:-stubs)?$/u;
const namespaceDeclaration = /declare_namespace\(|extend_path\(/;
const deepestNamespace = 6;

/** The end of a compiled module's name, with the tag of the Python that it is for. */
export const abiEnding = /\.(?:cpython-[\w-]+|abi3|pypy[\w-]+)\.so$/;

/** `a` for `a.b.c`. */
export function topModule(dotted: string): string {
  return dotted.split('.', 1)[0] ?? '';
}

/** The names that a layout makes importable, dotted inside a namespace. */
export function importNames(tree: Tree, layout: Layout, projectName: string): string[] {
  const search = (prefix: string[], paths: readonly string[]): string[] => {
    const start = prefix.reduce((length, part) => length + part.length + 1, 0);
    const entries = groupBy(paths, (path) => path.slice(start).split('/', 1)[0] ?? '');
    return [...entries].flatMap(([entry, inside]) => {
      const module = entry.match(moduleFile)?.[1];
      if (module)
        return module === '__init__' || module === '__main__' ? [] : [[...prefix, module].join('.')];
      const parts = [...prefix, entry];
      const folder = parts.join('/');
      if (!packageName.test(entry) || entry === '__pycache__' || inside[0] === folder) return [];
      if (isPackage(tree, layout, folder, inside)) return [parts.join('.')];
      const children = parts.length < deepestNamespace ? search(parts, inside) : [];
      // A folder that lacks __init__.py but bears the project's name is shared with nobody.
      const isOwn = entry.endsWith('-stubs') || normalizeName(parts.join('.')) === normalizeName(projectName);
      const hasCode = children.length > 0 || layout.files.has(`${folder}/__init__.py`);
      return hasCode && (isOwn || children.length === 0) ? [parts.join('.')] : children;
    });
  };
  return outermost([...search([], [...layout.files.keys()]), ...layout.names]);
}

function isPackage(tree: Tree, layout: Layout, folder: string, inside: readonly string[]): boolean {
  const source = layout.files.get(`${folder}/__init__.py`);
  if (source === undefined) return inside.some((path) => path.startsWith(`${folder}/__init__.`));
  // Before PEP 420 a namespace had an __init__.py that did nothing but say so.
  const text = (tree.size(source) ?? 0) < 2000 ? (tree.text(source) ?? '') : '';
  return !namespaceDeclaration.test(text) || /^(?:from \.|def |class |__version__)/m.test(text);
}

/** Drops each name that lies inside another. */
function outermost(names: readonly string[]): string[] {
  const all = new Set(names);
  return sortedUnique(names).filter((name) => {
    const parts = name.split('.', deepestNamespace + 1);
    return !parts.some((_, depth) => depth > 0 && all.has(parts.slice(0, depth).join('.')));
  });
}

/** The dotted names of the compiled modules among installed files. */
export function compiledModules(paths: Iterable<string>): string[] {
  return [...paths]
    .filter((path) => abiEnding.test(path) || path.endsWith('.pyd'))
    .map((path) => (path.split('.', 1)[0] ?? '').replaceAll('/', '.'))
    .filter(isImportName);
}

export function isImportName(name: string): boolean {
  return name.split('.').every((part) => packageName.test(part));
}
