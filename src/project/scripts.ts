import { fileNameOf, treePath } from '../sources/paths.js';
import { type TomlTable, tableAt } from '../standards/toml.js';
import { type Evidence, known } from '../support/facts.js';
import { type Claims, mapClaim, type Placement } from './claims.js';
import { contentLines } from './requirements.js';
import type { EntryPoint } from './types.js';

/** One group's entry points, each written `name = module:function [extras]`. */
export function entryPointsOfGroup(group: string, lines: readonly string[]): EntryPoint[] {
  return lines.flatMap(contentLines).flatMap((line) => {
    const equals = line.indexOf('=');
    const target = line
      .slice(equals + 1)
      .split('[', 1)[0]
      ?.replace(/\s/g, '');
    const name = line.slice(0, Math.max(0, equals)).trim();
    return name && target ? [{ group: group.trim(), name, target }] : [];
  });
}

export function entryPointsOfTable(group: string, table: Record<string, unknown> | undefined): EntryPoint[] {
  const lines = Object.entries(table ?? {}).flatMap(([name, target]) =>
    typeof target === 'string' ? [`${name}=${target}`] : [],
  );
  return entryPointsOfGroup(group, lines);
}

/** A table of groups, such as `[project.entry-points]`. */
export function entryPointsOfGroups(groups: TomlTable | undefined): EntryPoint[] {
  return Object.keys(groups ?? {}).flatMap((group) => entryPointsOfTable(group, tableAt(groups, group)));
}

/** The format of entry_points.txt, which setup() also takes as one string. */
export function entryPointsOfText(text: string): EntryPoint[] {
  let group = '';
  return contentLines(text).flatMap((line) => {
    if (!line.startsWith('[')) return entryPointsOfGroup(group, [line]);
    group = line.slice(1, -1);
    return [];
  });
}

/** For lists of files that are installed under their own names, such as setup()'s `scripts` and `headers`. */
export function byFileName(paths: readonly string[]): Placement[] {
  return paths.map((path) => [fileNameOf(treePath(path)), treePath(path)]);
}

export function withCompiledPrograms(
  copied: Claims['programs'],
  names: readonly string[],
  evidence: Evidence,
): Claims['programs'] {
  if (names.length === 0) return copied;
  return mapClaim(copied ?? known([], evidence), (files) => [
    ...files,
    ...names.map((name): Placement => [name, '']),
  ]);
}
