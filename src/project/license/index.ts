import { folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { licenseIdsOf } from '../../standards/spdx.js';
import { lazy, unique } from '../../support/collections.js';
import { bestOf, type Fact, type Note, placeOf } from '../../support/facts.js';
import type { Claim, Claims } from '../claims.js';
import { type Passage, textOf } from './clues.js';
import { licenseExpression } from './expression.js';
import { copyrightsIn, findLicenseFiles, namedLicenseFiles } from './files.js';
import { recognizeLicenses } from './texts.js';
import type { Licensing } from './types.js';

interface Surroundings {
  /** Where licence files lie unless the metadata says otherwise: the root, or a wheel's dist-info. */
  folder: string;
  /** The README and the main modules, whose heads may hold a notice. */
  noticeFiles: string[];
  /** The backend names the usual licence files in the metadata without being told to. */
  findsFiles: boolean;
  usesExpressionKey: boolean;
}

const mostTexts = 8;

export function readLicense(
  tree: Tree,
  claims: Claims,
  around: Surroundings,
): { license: Licensing; notes: Note[] } {
  const declared = claims.licenseFiles && bestOf(claims.licenseFiles);
  const field = passage(claims.licenseText);
  const pointedAt = field && !field.evidence.key && !field.evidence.line ? [field.evidence.file] : [];
  const named = namedLicenseFiles(tree, around.folder, declared ?? []);
  const files = findLicenseFiles(
    tree,
    around.folder,
    [...named, ...pointedAt],
    around.noticeFiles.map(folderOf),
  );
  const read = (file: string): Passage => ({ text: tree.text(file) ?? '', evidence: { file } });
  const texts = files.slice(0, mostTexts).map(read);
  // Other folders hold the licences of bundled code.
  const own = texts.filter(
    ({ evidence: { file } }, index) =>
      index === 0 || (folderOf(file) === folderOf(files[0] ?? '') && !/third|bundled|licenses\./i.test(file)),
  );
  const notices = lazy(() =>
    around.noticeFiles.map(read).map(({ text, evidence }) => ({
      text: /\.pyi?$/.test(evidence.file) ? text.slice(0, 2500) : text,
      evidence,
    })),
  );
  const classifiers = claims.classifiers?.known ? claims.classifiers : undefined;
  const expression = licenseExpression({
    expression: passage(claims.licenseExpression),
    field,
    classifiers: (classifiers?.value ?? [])
      .filter((text) => /^License ?::/i.test(text))
      .slice(0, 20)
      .map((text) => ({ text: text.trim(), evidence: classifiers?.evidence[0] ?? { file: '' } })),
    texts: own.filter(({ evidence }, index) => index === 0 || !/notice/i.test(evidence.file)),
    notices,
  });
  const inTexts = own.flatMap(({ text }) => copyrightsIn(text));
  const copyrights = inTexts.length > 0 ? inTexts : notices().flatMap(({ text }) => copyrightsIn(text));
  const isListed = declared
    ? named.length > 0
    : around.findsFiles && files.some((file) => /^(?:LICEN[CS]E|COPYING)[^/]*$/.test(file));
  const license: Licensing = {
    expression,
    files,
    filesInMetadata: isListed,
    namedFiles: isListed ? files : [],
    usesExpressionKey: around.usesExpressionKey,
    ...(texts[0] && { text: texts[0].text }),
    copyrights: unique(copyrights).slice(0, 20),
  };
  return { license, notes: doubtsAbout(expression, texts) };
}

function passage(claim: Claim<string> | undefined): Passage | undefined {
  return claim?.known && claim.value.trim() !== '' && claim.evidence[0]
    ? { text: claim.value, evidence: claim.evidence[0] }
    : undefined;
}

function doubtsAbout(expression: Fact<string>, texts: readonly Passage[]): Note[] {
  if (!expression.known) {
    const where = texts[0] ? `Read ${texts[0].evidence.file}` : 'Ask upstream';
    return [
      {
        code: 'license-unclear',
        message: `The licence is unclear: ${expression.reason}. ${where}, and write the SPDX expression.`,
      },
    ];
  }
  const [only, ...others] = texts;
  const shipped = only && others.length === 0 ? recognizeLicenses(only.text) : [];
  const family = (id: string): string =>
    textOf(id)
      .replace(/^X11$/, 'MIT')
      .replace(/^(?:PSF|Python).*|(?<=^MIT|^BSD-2-Clause).*/, '');
  const stated = licenseIdsOf(expression.value).map(family);
  if (
    !only ||
    shipped.length !== 1 ||
    stated.includes(family(shipped[0] ?? '')) ||
    /LicenseRef|LGPL/.test(expression.value)
  )
    return [];
  const source = expression.evidence[0] ? placeOf(expression.evidence[0]) : 'The metadata';
  return [
    {
      code: 'license-mismatch',
      message: `${source} says ${expression.value}, but ${only.evidence.file} holds the text of ${shipped[0]}. Find out which is meant.`,
    },
  ];
}
