import { fileNameOf, treePath } from '../sources/paths.js';
import { contentLines } from './requirements.js';
import type { Script } from './types.js';

const kinds = new Map<string, Script['kind']>([
  ['console_scripts', 'console'],
  ['gui_scripts', 'gui'],
]);

/** The scripts among one group's entry points, each written `name = module:function [extras]`. */
export function scriptsOfGroup(group: string, lines: readonly string[]): Script[] {
  const kind = kinds.get(group.trim());
  if (!kind) return [];
  return lines.flatMap(contentLines).flatMap((line) => {
    const equals = line.indexOf('=');
    const entryPoint = line
      .slice(equals + 1)
      .split('[', 1)[0]
      ?.replace(/\s/g, '');
    const name = line.slice(0, Math.max(0, equals)).trim();
    return name && entryPoint ? [{ name, kind, entryPoint }] : [];
  });
}

export function scriptsOfTable(group: string, table: Record<string, unknown> | undefined): Script[] {
  const lines = Object.entries(table ?? {}).flatMap(([name, target]) =>
    typeof target === 'string' ? [`${name}=${target}`] : [],
  );
  return scriptsOfGroup(group, lines);
}

/** The format of entry_points.txt, which setup() also takes as one string. */
export function scriptsOfText(text: string): Script[] {
  let group = '';
  return contentLines(text).flatMap((line) => {
    if (!line.startsWith('[')) return scriptsOfGroup(group, [line]);
    group = line.slice(1, -1);
    return [];
  });
}

export function scriptFiles(paths: readonly string[]): Script[] {
  return paths.map((path) => ({ name: fileNameOf(treePath(path)), kind: 'file' }));
}
