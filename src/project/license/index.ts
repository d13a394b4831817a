import { fileNameOf, folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { spdxIds } from '../../standards/spdx.js';
import { lazy, unique } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import type { Claim, Claims } from '../claims.js';
import type { Passage } from './clues.js';
import { holdsLicense } from './comparison.js';
import { doubtsAbout } from './doubts.js';
import { licenseExpression } from './expression.js';
import { copyrightsOf, findLicenseFiles, hasPlainName, namedLicenseFiles } from './files.js';
import { idsOf } from './terms.js';
import { recognizeLicenses, textOf } from './texts.js';
import type { Licensing } from './types.js';

interface Surroundings {
  /** Where licence files lie unless the metadata says otherwise: the root, or a wheel's dist-info. */
  folder: string;
  readme: string | undefined;
  /** The main modules, whose heads may hold a notice. */
  noticeFiles: string[];
  /** The folders of its packages, which hold the licence file if the root has none. */
  packageFolders: string[];
  /** The backend names the usual licence files in the metadata without being told to. */
  findsFiles: boolean;
  usesExpressionKey: boolean;
  /** The backend writes "Other/Proprietary License" for any licence that it does not know by name. */
  addsProprietaryClassifier: boolean;
}

const mostTexts = 8;
const mostHeld = 100;

export function readLicense(
  tree: Tree,
  claims: Claims,
  around: Surroundings,
): { license: Licensing; notes: Note[] } {
  const declared = claims.licenseFiles && bestOf(claims.licenseFiles);
  const field = passage(claims.licenseText);
  const pointedAt = field && !field.evidence.key && !field.evidence.line ? [field.evidence.file] : [];
  const named = namedLicenseFiles(tree, around.folder, declared ?? []);
  const found = findLicenseFiles(tree, around.folder, [...named, ...pointedAt], around.packageFolders);
  const files = withDeclaredFirst(found, passage(claims.licenseExpression) ?? field);
  const read = (file: string): Passage => ({ text: tree.text(file) ?? '', evidence: { file } });
  const texts = files.slice(0, mostTexts).map(read);
  // Other folders hold the licences of bundled code.
  const own = texts.filter(
    ({ evidence: { file } }, index) =>
      index === 0 || (folderOf(file) === folderOf(files[0] ?? '') && !/third|bundled|licenses\./i.test(file)),
  );
  const notices = lazy(() =>
    [...(around.readme ? [around.readme] : []), ...around.noticeFiles]
      .map(read)
      .map(({ text, evidence }) => ({
        text: /\.pyi?$/.test(evidence.file) ? text.slice(0, 2500) : text,
        evidence,
      })),
  );
  const classifiers = licenseClassifiers(claims).filter(
    ({ text }) => !(around.addsProprietaryClassifier && text.includes('Proprietary')),
  );
  const terms = own.filter(({ evidence }, index) => index === 0 || !/notice/i.test(evidence.file));
  const expression = licenseExpression({
    expression: passage(claims.licenseExpression),
    field,
    classifiers,
    texts: terms,
    notices,
  });
  const inTexts = copyrightsOf(own.map(({ text }) => text));
  const usual = around.findsFiles
    ? files.filter((file) => /^(?:LICEN[CS]E|COPYING|NOTICE)[^/]*$/.test(file))
    : [];
  const namedFiles = declared ? unique(named) : usual;
  const readme = files.length === 0 ? readmeHolding(bestOf(expression), notices()) : undefined;
  const license: Licensing = {
    expression,
    files,
    filesInMetadata: namedFiles.length > 0,
    namedFiles,
    usesExpressionKey: around.usesExpressionKey,
    ...(readme && { readmeWithText: readme }),
    ...(texts[0] && { text: texts[0].text }),
    textsHeld: textsHeldIn(files.slice(0, mostHeld).map(read), idsOf(bestOf(expression))),
    copyrights: inTexts.length > 0 ? inTexts : copyrightsOf(notices().map(({ text }) => text)),
  };
  return {
    license,
    notes: doubtsAbout(
      expression,
      terms,
      classifiers,
      own.filter((file) => !terms.includes(file)),
      around.readme === undefined ? undefined : read(around.readme),
    ),
  };
}

/** REUSE's folder has no main file, so the one that is named for the declared licence stands for it. */
function withDeclaredFirst(files: readonly string[], declared: Passage | undefined): string[] {
  const words = declared?.text.slice(0, 200).split(/[\s()]+/) ?? [];
  const main = hasPlainName(files[0] ?? '')
    ? undefined
    : files.find((file) => words.includes(idInName(file)));
  return unique([...(main ? [main] : []), ...files]);
}

function idInName(file: string): string {
  return fileNameOf(file).replace(/\.(?:txt|md)$/, '');
}

/** A file that is named for a licence, as in REUSE's folder, is taken at its word. */
function textsHeldIn(files: readonly Passage[], declared: readonly string[]): string[] {
  return unique(
    files.flatMap(({ text, evidence }) => {
      const found = recognizeLicenses(text);
      const named = idInName(evidence.file);
      return [
        ...found,
        ...declared.filter((id) => !found.includes(textOf(id)) && holdsLicense(text, id)),
        ...(spdxIds.includes(named) ? [named] : []),
      ].map(textOf);
    }),
  );
}

/** The README, if it has the whole text of each licence and not just a notice. */
function readmeHolding(expression: string | undefined, notices: readonly Passage[]): string | undefined {
  const ids = idsOf(expression);
  return notices.find(
    ({ text, evidence }) =>
      !/\.pyi?$/.test(evidence.file) && ids.length > 0 && ids.every((id) => holdsLicense(text, id)),
  )?.evidence.file;
}

function licenseClassifiers({ classifiers }: Claims): Passage[] {
  if (!classifiers?.known) return [];
  return classifiers.value
    .filter((text) => /^License ?::/i.test(text))
    .slice(0, 20)
    .map((text) => ({ text: text.trim(), evidence: classifiers.evidence[0] ?? { file: '' } }));
}

function passage(claim: Claim<string> | undefined): Passage | undefined {
  return claim?.known && claim.value.trim() !== '' && claim.evidence[0]
    ? { text: claim.value, evidence: claim.evidence[0] }
    : undefined;
}
