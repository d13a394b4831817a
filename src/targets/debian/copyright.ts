import type { Plan } from '../../plan/types.js';
import { exceptionIn } from '../../project/license/texts.js';
import type { LicensedPart } from '../../project/license/types.js';
import { lookUp, unique, uniqueBy } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { listOf, oneLine, printable, wrap } from '../../support/text.js';
import { urlWord } from './escape.js';
import { commonLicenseText, type License, standardText, toDep5 } from './licenses.js';
import type { CopyrightView } from './views.js';

const lineWidth = 78;

/** A file that quotes these holds more than one licence, and Debian Policy 12.5 forbids copying them. */
const namesCommonLicense = /\b[AL]?GPL\b|General\s+Public\s+License|Apache\s+License|Free\s+Documentation/i;

const unknownTerms: ReturnType<typeof toDep5> = {
  field: 'other',
  licenses: [{ name: 'other', spdx: 'LicenseRef-other' }],
};
const textToCopy = "The text of this licence is to be copied here from upstream's sources.";

/** The view of debian/copyright, in DEP-5's format. `packaging` is the copyright of debian/ itself. */
export function copyrightOf(plan: Plan, packaging: string): { view: CopyrightView; notes: Note[] } {
  const { project } = plan;
  const expression = bestOf(plan.license.own);
  const own = expression ? toDep5(expression) : unknownTerms;
  const parts = plan.license.parts.filter(({ paths }) => paths.length > 0).map(partParagraph);
  const isSingle = unique(own.licenses.map(({ name }) => name)).length === 1;
  const paragraphs = uniqueBy(
    [...own.licenses, ...parts.flatMap(({ refersTo }) => refersTo)],
    ({ name }) => name,
  ).map((license) => {
    const wordings = [
      isSingle && own.licenses.includes(license) ? project.license.text : undefined,
      ...plan.license.parts.map(({ texts }) => lookUp(texts, license.spdx)),
    ];
    const terms =
      commonLicenseText(license) ?? quotable(wordings[0]) ?? standardText(license) ?? wordings.find(quotable);
    const exception = license.exception && exceptionIn(project.license.text ?? '', license.exception);
    return {
      license,
      text: terms && exception ? `${terms}\n\n${exception}` : terms,
      isWhole: terms !== undefined && (license.exception === undefined || exception !== undefined),
    };
  });
  const described = plan.license.parts.flatMap(({ paths }) => paths.map((path) => path.replace(/\/$/, '')));
  const view = {
    name: project.name,
    contact: contactOf(plan),
    url: urlWord(plan.source.forge?.repository.match(/^https?:.*/)?.[0] ?? plan.source.url),
    holders: holdersOf(plan).flatMap(fieldLines),
    license: own.field,
    bundles: plan.bundles
      .filter(({ path }) => !described.includes(path))
      .map(({ name, path }) => oneLine(`A copy of ${name} is in ${path}.`)),
    parts: parts.map((part) => part.view),
    packaging,
    paragraphs: paragraphs.map(({ license, text }) => ({
      name: license.name,
      text: fieldLines(text ?? textToCopy),
    })),
  };
  // Unknown terms have their note from the plan.
  const incomplete = paragraphs.filter(
    ({ license, isWhole }) => !isWhole && !unknownTerms.licenses.includes(license),
  );
  return {
    view,
    notes: incomplete.length > 0 ? [missingTextNote(incomplete.map(({ license }) => license))] : [],
  };
}

/** Short licences differ in their wording, so a part's own text stands in its paragraph. Otherwise it refers to shared ones. */
function partParagraph(part: LicensedPart): { view: CopyrightView['parts'][number]; refersTo: License[] } {
  const { field, licenses } = part.expression
    ? toDep5(part.expression)
    : { field: unknownTerms.field, licenses: [] };
  const [only, ...more] = licenses;
  const wording =
    only && more.length === 0 && !commonLicenseText(only)
      ? quotable(lookUp(part.texts, only.spdx))
      : undefined;
  const text = only
    ? wording
    : `These terms are to be copied here from ${part.files[0] ?? "upstream's sources"}.`;
  const holders = part.copyrights.map(oneLine).filter(Boolean);
  const view = {
    files: part.paths.map(filesPattern),
    holders: (holders.length > 0
      ? holders
      : [oneLine(`The authors of ${part.name ?? 'these files'}`)]
    ).flatMap(fieldLines),
    license: field,
    text: text === undefined ? [] : fieldLines(text),
    comment: oneLine(
      [
        part.name ? `A copy of ${part.name}.` : '',
        part.isUnplaced ? 'Upstream does not say which code these terms cover.' : '',
      ].join(' '),
    ),
  };
  return { view, refersTo: text === undefined ? licenses : [] };
}

/** DEP-5 cannot quote a space, and `?` matches any one character. */
function filesPattern(path: string): string {
  return path.replace(/^\.$|[\s\p{C}\\*]/gu, '?').replace(/\/$/, '/*');
}

function quotable(text: string | undefined): string | undefined {
  return text === undefined || oneLine(text) === '' || namesCommonLicense.test(text) ? undefined : text;
}

function missingTextNote(licenses: readonly License[]): Note {
  const names = listOf(licenses.map(({ name, exception }) => exception ?? name));
  return {
    code: 'license-text',
    message: `debian/copyright lacks the text of ${names}. Copy it there from upstream's sources.`,
  };
}

function contactOf({ project }: Plan): string {
  const person = [...project.maintainers, ...project.authors].find(({ email }) => email);
  return person ? oneLine(`${person.name ?? ''} <${person.email}>`) : '';
}

function holdersOf({ project }: Plan): string[] {
  const authors = project.authors.map(({ name, email }) => name ?? email ?? '');
  const lists = [project.license.copyrights, authors].map((list) => list.map(oneLine).filter(Boolean));
  return lists.find((list) => list.length > 0) ?? [`The authors of ${project.name}`];
}

/** A text as the lines of a field, without their leading space. A blank line is a full stop there. */
function fieldLines(text: string): string[] {
  const lines = printable(text)
    .trim()
    .split('\n')
    .map((line) =>
      line
        .replaceAll('\t', '    ')
        .replace(/[^\S ]/g, ' ')
        .trimEnd(),
    )
    .flatMap((line) => (line.length > lineWidth + 1 ? wrap(line, lineWidth) : [line]));
  return lines
    .filter((line, i) => line !== '' || lines[i - 1] !== '')
    .map((line) => (line.startsWith('.') ? ` ${line}` : line || '.'));
}
