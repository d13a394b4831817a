import type { Bundle } from '../needs/types.js';
import { canCompare } from '../project/license/comparison.js';
import { isTextFor } from '../project/license/doubts.js';
import { idsOf } from '../project/license/terms.js';
import { textOf } from '../project/license/texts.js';
import type { LicensedPart, Licensing } from '../project/license/types.js';
import { isWithin } from '../sources/paths.js';
import { allOf, formatSpdx, type LicenseTree, parseSpdx } from '../standards/spdx.js';
import { sortedUnique, unique } from '../support/collections.js';
import { bestOf, type Fact, known, type Note, unknown } from '../support/facts.js';
import { listOf } from '../support/text.js';
import type { Reading } from './types.js';

/** The licence of a package, decided once for all targets. */
export interface LicensePlan {
  /** Of all that the built package holds: what a License tag says. A valid SPDX expression. */
  expression: Fact<string>;
  /** Of the project's own code: debian/copyright's `Files: *`. */
  own: Fact<string>;
  /** Every licence file that the package must ship, the main one first. */
  files: string[];
  /** Those of `files` that the built metadata does not name, which a recipe installs by hand. */
  filesBeyondMetadata: string[];
  /** One for each further paragraph of debian/copyright, the general before the particular. */
  parts: LicensedPart[];
  /** On the licence of bundled code and on missing texts. A target adds none of its own on these. */
  notes: Note[];
  /** The codes of the reading's notes that the packager's own expression has answered. */
  settled: Note['code'][];
}

export interface LicenseChoices {
  /** The bundles that stay bundled. */
  bundles: readonly Bundle[];
  /** The `license` override: a valid SPDX expression for the whole package. */
  stated?: Fact<string>;
}

const copyleft = /\b(?:[AL]?GPL|MPL|EPL|EUPL|CDDL|CC-BY)-/;
const mostNamed = 30;
const mostWithPaths = 4;

export function planLicense(
  { origin, project, native }: Reading,
  { bundles, stated }: LicenseChoices,
): LicensePlan {
  const { expression: own, namedFiles, readmeWithText, text } = project.license;
  const ownFiles = readmeWithText ? [readmeWithText] : project.license.files;
  const replaced = native.bundles.filter(({ path }) => !bundles.some((kept) => kept.path === path));
  const isReplaced = ({ paths }: LicensedPart): boolean =>
    paths.every((path) => replaced.some((bundle) => isWithin(path, bundle.path)));
  const parts = native.licensedParts.map((part) => ({ ...part, isBuilt: part.isBuilt && !isReplaced(part) }));
  const built = parts.filter(({ isBuilt }) => isBuilt);
  const files = unique([...ownFiles, ...built.flatMap((part) => part.files)]);
  // A link to a file outside the sdist's folder is often packed as its path, or as an empty file.
  const isStub = ownFiles.length === 1 && text !== undefined && /^(?:\.\.\/\S+)?$/.test(text.trim());
  // A lone metadata file comes without any of the release's files.
  const lacksText = (ownFiles.length === 0 || isStub) && origin.kind !== 'file';
  const hasTextFiles = !lacksText && !readmeWithText && origin.kind !== 'file';
  const whole = wholeExpression(own, built);
  return {
    expression: stated ?? whole,
    own: stated && (built.length === 0 || !own.known) ? stated : own,
    files,
    filesBeyondMetadata: files.filter((path) => !namedFiles.includes(path)),
    parts,
    notes: [
      ...(lacksText ? [missingText] : []),
      ...(hasTextFiles ? notesOnLackingTexts(project, whole, built) : []),
      ...(stated ? [] : includedCodeNotes(project.license, bundles, built)),
    ],
    settled: stated ? ['license-unclear', 'license-mismatch'] : [],
  };
}

const missingText: Note = {
  code: 'license-file-missing',
  message:
    'The release ships no licence text. Ask upstream to add it, and until then take it from their repository.',
};

/** Their terms do not ask that the text be passed on. */
const needsNoText = /^(?:LicenseRef|CC0|CC-BY|Unlicense|0BSD|MIT-0|WTFPL|blessing)/;

/** Where licence files ship, but not one for each licence. Any one branch of a choice will do. */
function notesOnLackingTexts(
  { license, notes }: Reading['project'],
  whole: Fact<string>,
  built: readonly LicensedPart[],
): Note[] {
  if (!license.expression.known || notes.some(({ code }) => code === 'license-mismatch')) return [];
  // The reading has compared the main file with a single licence already. It only falls short if it points elsewhere.
  const [main = '', ownIds] = [license.files[0], idsOf(license.expression.value)];
  const isVouchedFor = ownIds.length === 1 && !/notice/i.test(main) && !/https?:/.test(license.text ?? '');
  const held = [
    ...(isVouchedFor ? ownIds : []),
    ...license.textsHeld,
    ...built.flatMap(({ expression, files, texts }) =>
      files.length > 0 ? idsOf(expression) : Object.keys(texts),
    ),
  ].map(textOf);
  const isMet = (tree: LicenseTree): boolean => {
    if ('terms' in tree) return tree.kind === 'OR' ? tree.terms.some(isMet) : tree.terms.every(isMet);
    const { id } = tree;
    return needsNoText.test(id) || !canCompare(id) || held.some((text) => isTextFor(id, text));
  };
  const tree = parseSpdx(bestOf(whole) ?? '');
  const lacking = (tree.kind === 'AND' ? tree.terms : [tree]).filter((term) => !isMet(term));
  if (lacking.length === 0) return [];
  const names = unique(lacking.map((term) => ('id' in term ? term.id : formatSpdx(term))));
  const message = `The release lacks the text of ${listOf(names)}. Ask upstream to add it, and until then add it as a further source.`;
  return [{ code: 'license-file-missing', message }];
}

function wholeExpression(own: Fact<string>, built: readonly LicensedPart[]): Fact<string> {
  const best = bestOf(own);
  const further = built.filter(({ expression }) => expression !== undefined && expression !== best);
  if (best === undefined || further.length === 0) return own;
  const whole = allOf([best, ...sortedUnique(further.flatMap(({ expression }) => expression ?? []))]);
  if (!own.known) return unknown(own.reason, whole);
  return known(
    whole,
    ...own.evidence,
    ...further.map(({ files, paths }) => ({ file: files[0] ?? paths[0] ?? '' })),
  );
}

/** One note for all that a reviewer will ask about. A file whose head plainly states a permissive licence needs none. */
function includedCodeNotes(
  { expression: own, files: [mainFile], text: mainText = '' }: Licensing,
  bundles: readonly Bundle[],
  built: readonly LicensedPart[],
): Note[] {
  const copies = bundles.map((bundle) => described(bundle, built, bundles.length <= mostWithPaths));
  const others = built.filter(({ name }) => name === undefined);
  const unread = others
    .filter(({ expression }) => expression === undefined)
    .flatMap(({ files, paths }) => files[0] ?? paths[0] ?? []);
  const isStricter = (expression = ''): boolean =>
    copyleft.test(expression) && !copyleft.test(bestOf(own) ?? '');
  // What the main licence file holds or points to applies, by upstream's own word. Another file may be for anything.
  const isGuess = ({ isUnplaced, files: [file = ''] }: LicensedPart): boolean =>
    own.known && isUnplaced === true && file !== mainFile && !mainText.includes(file);
  const doubtful = others
    .filter((part) => isGuess(part) || isStricter(part.expression))
    .map(({ expression, paths }) => `${expression} (${paths[0]})`);
  const sentences = [
    copies.length > 0 && `The package bundles ${someOf(copies)}.`,
    doubtful.length > 0 && `Its licence also takes in ${someOf(doubtful)}.`,
    unread.length > 0 && `The terms in ${someOf(unread)} were not recognised.`,
  ].filter(Boolean);
  if (sentences.length === 0) return [];
  const message = `${sentences.join(' ')} Check the licence against that code, and confirm or correct it with --license.`;
  return [{ code: 'bundled-licenses', message }];
}

/** `zlib 1.3.1 (third_party/zlib, Zlib)`. */
function described(
  { name, version, path }: Bundle,
  built: readonly LicensedPart[],
  withPath: boolean,
): string {
  const part = built.find((each) => each.name !== undefined && isWithin(each.paths[0] ?? '', path));
  const [file] = part?.files ?? [];
  const license = part?.expression ?? (file ? `unrecognised terms in ${file}` : 'no licence found');
  return `${version ? `${name} ${version}` : name} (${withPath ? `${path}, ` : ''}${license})`;
}

function someOf(items: readonly string[]): string {
  const rest = items.length - mostNamed;
  return listOf(rest > 1 ? [...items.slice(0, mostNamed), `${rest} more`] : items);
}
