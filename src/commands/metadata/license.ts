// PEP 639's `license` and `license-files`, and the table that they replace.

import { matchesGlob } from '../../sources/globs.js';
import { treePath } from '../../sources/paths.js';
import { licenseCandidates } from '../../standards/license-names.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import { formatSpdx, parseSpdx, readSpdx } from '../../standards/spdx.js';
import { stringsAt, type TomlTable } from '../../standards/toml.js';
import { isRecord, sortedUnique } from '../../support/collections.js';
import { staysInside } from '../../support/paths.js';
import { listOf } from '../../support/text.js';
import { fileOrText } from './files.js';
import type { Field, ProjectTable } from './types.js';

const key = 'project.license';

/** `hasPep639` says that the metadata's version has License-File, and deprecates licence classifiers. */
export function licenseFields(project: ProjectTable, hasPep639: boolean): Field[] {
  const { table, checker } = project;
  const { license } = table;
  const files = licenseFiles(project);
  if (stringsAt(table, 'classifiers')?.some((classifier) => classifier.startsWith('License ::'))) {
    if (typeof license === 'string')
      checker.error(
        key,
        'expected no "License ::" classifier beside an SPDX expression; remove it from project.classifiers',
      );
    else if (hasPep639)
      checker.warn(
        'project.classifiers',
        '"License ::" classifiers are deprecated; set project.license to an SPDX expression',
      );
  }
  if (isRecord(license)) return tableFields(project, license, hasPep639);
  if (typeof license === 'string') return [['License-Expression', expressionOf(project, license)], ...files];
  if (license !== undefined) checker.expected(key, 'an SPDX expression in a string', license);
  return files;
}

function expressionOf({ checker }: ProjectTable, text: string): string | undefined {
  const read = attempt(() => readSpdx(text));
  if (read instanceof ParseError) {
    const meant = licenseCandidates(text)
      .slice(0, 4)
      .map((expression) => `"${expression}"`);
    return checker.error(
      key,
      meant.length === 0 ? read.message : `${read.message}. Did you mean ${listOf(meant, 'or')}?`,
    );
  }
  for (const { before, after } of read.repairs) checker.warn(key, `${before} is deprecated; write ${after}`);
  return formatSpdx(parseSpdx(text));
}

function tableFields(project: ProjectTable, license: TomlTable, hasPep639: boolean): Field[] {
  const { table, checker } = project;
  checker.warn(
    key,
    'a table is deprecated; write an SPDX expression as a string, and list the files in project.license-files',
  );
  checker.onlyKeys(key, license, ['file', 'text'], 'error');
  if ('license-files' in table)
    checker.error(
      'project.license-files',
      'expected project.license to be an SPDX expression beside this key, found a table',
    );
  const file = hasPep639 && typeof license.file === 'string' ? treePath(license.file) : undefined;
  return [
    ['License', fileOrText(project, key, license)],
    ['License-File', file],
  ];
}

function licenseFiles({ table, tree, checker }: ProjectTable): Field[] {
  const matches = checker.strings('project.license-files', table['license-files'], (glob, itemKey) => {
    if (!staysInside(glob) || glob.includes('\\'))
      return checker.expected(itemKey, 'a relative glob, with / and without ..', glob);
    const pattern = treePath(glob);
    const paths = tree.paths.filter((path) => matchesGlob(pattern, path));
    return paths.length > 0
      ? paths
      : checker.expected(itemKey, 'a glob that matches a file in the project', glob);
  });
  return sortedUnique(matches.flat()).map((path) => ['License-File', path]);
}
