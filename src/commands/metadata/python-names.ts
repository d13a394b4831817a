// The keys of pyproject.toml that name Python code: entry points and import names.

import { type Checker, keyBelow } from '../../support/checker.js';
import { quoted } from '../../support/text.js';
import type { Field, ProjectTable } from './types.js';

const keywords = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

function isDottedName(text: string): boolean {
  return text.split('.').every((part) => /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(part));
}

/** `module` or `module:object`. */
export function isObjectReference(text: string): boolean {
  const parts = text.split(':');
  return parts.length <= 2 && parts.every((part) => isDottedName(part.trim()));
}

const scriptKeys = new Map([
  ['console_scripts', 'project.scripts'],
  ['gui_scripts', 'project.gui-scripts'],
]);

/** Entry points have no field in core metadata. */
export function checkEntryPoints({ table, checker }: ProjectTable): void {
  checkGroup('project.scripts', table.scripts, checker);
  checkGroup('project.gui-scripts', table['gui-scripts'], checker);
  for (const [group, entries] of Object.entries(
    checker.table('project.entry-points', table['entry-points']) ?? {},
  )) {
    const key = keyBelow('project.entry-points', group);
    if (scriptKeys.has(group)) checker.error(key, `expected this group under ${scriptKeys.get(group)}`);
    if (!group.split('.').every((word) => /^[\p{L}\p{N}_]+$/u.test(word)))
      checker.expected(key, 'a group name of words joined by dots', group);
    checkGroup(key, entries, checker);
  }
}

function checkGroup(groupKey: string, entries: unknown, checker: Checker): void {
  for (const [name, value] of Object.entries(checker.table(groupKey, entries) ?? {})) {
    const key = keyBelow(groupKey, name);
    if (/^$|^[\s[]|[=\n]|\s$/.test(name))
      checker.expected(key, 'a name without "=", a first "[" or spaces around it', name);
    const [reference = '', extras] = checker.string(key, value)?.split(/(\[[\w\s.,-]*\]\s*)$/) ?? [];
    if (typeof value === 'string' && !isObjectReference(reference))
      checker.expected(key, 'a reference such as package.module:function', value);
    if (extras) checker.warn(key, 'extras after an entry point are deprecated; installers ignore them');
  }
}

/** PEP 794. */
export function importFields({ table, checker }: ProjectTable): Field[] {
  const [names = [], namespaces = []] = ['import-names', 'import-namespaces'].map((key) =>
    checker.strings(`project.${key}`, table[key], (text, itemKey) => checkImportName(itemKey, text, checker)),
  );
  const shared = new Set(namespaces.map(({ name }) => name));
  const listed = new Set([...shared, ...names.map(({ name }) => name)]);
  for (const { key, name } of names.filter((entry) => shared.has(entry.name))) {
    checker.error(key, `expected ${quoted(name)} in one list, found it in project.import-namespaces too`);
  }
  for (const { key, name } of [...names, ...namespaces].filter((entry) => entry.name.includes('.'))) {
    const parent = name.slice(0, name.lastIndexOf('.'));
    if (!listed.has(parent))
      checker.error(
        key,
        `expected its parent ${quoted(parent)} in project.import-namespaces, found it in neither list`,
      );
  }
  // One empty field says that there are no modules.
  const written = 'import-names' in table && names.length === 0 ? [''] : names.map(({ text }) => text);
  return [
    ...written.map((text): Field => ['Import-Name', text]),
    ...namespaces.map(({ text }): Field => ['Import-Namespace', text]),
  ];
}

function checkImportName(
  key: string,
  text: string,
  checker: Checker,
): { key: string; name: string; text: string } | undefined {
  const [written = '', ...tags] = text.split(';');
  const name = written.trimEnd();
  if (!isDottedName(name) || name.split('.').some((part) => keywords.has(part)))
    return checker.expected(key, 'a name that Python can import', text);
  if (tags.length > 0 && tags.join(';').trim() !== 'private')
    return checker.expected(key, 'only "; private" after the name', text);
  return { key, name, text };
}
