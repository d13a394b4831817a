import type { Plan } from '../../plan/types.js';
import type { Licensing } from '../../project/types.js';
import { uniqueBy } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { oneLine, printable, wrap } from '../../support/text.js';
import { urlWord } from './escape.js';
import { commonLicenseText, type License, standardText, toDep5 } from './licenses.js';
import type { CopyrightView } from './views.js';

const lineWidth = 78;

/** A file that quotes these holds more than one licence, and Debian Policy 12.5 forbids copying them. */
const namesCommonLicense = /\b[AL]?GPL\b|General\s+Public\s+License|Apache\s+License|Free\s+Documentation/i;

/** The view of debian/copyright, in DEP-5's format. `packaging` is the copyright of debian/ itself. */
export function copyrightOf(
  plan: Plan,
  url: string,
  packaging: string,
): { view: CopyrightView; notes: Note[] } {
  const { project } = plan;
  const expression = bestOf(project.license.expression);
  const { field, licenses } = expression
    ? toDep5(expression)
    : { field: 'other', licenses: [{ name: 'other', spdx: 'LicenseRef-other' }] };
  const distinct = uniqueBy(licenses, ({ name }) => name);
  const texts = distinct.map((license) => ({
    license,
    text: textOf(license, distinct.length, project.license),
  }));
  const incomplete = texts.filter(({ license, text }) => text === undefined || license.exception);
  const view = {
    name: project.name,
    contact: contactOf(plan),
    url: urlWord(url),
    holders: holdersOf(plan).flatMap(fieldLines),
    license: field,
    bundles: plan.bundles.map(({ name, path }) => oneLine(`A copy of ${name} is in ${path}.`)),
    packaging,
    paragraphs: texts.map(({ license, text }) => ({
      name: license.name,
      text: fieldLines(text ?? "The text of this licence is to be copied here from upstream's sources."),
    })),
  };
  // An unknown licence has its note from the reading.
  const textNotes = expression ? incomplete.map(({ license }) => missingTextNote(license)) : [];
  return { view, notes: [...textNotes, ...plan.bundles.map(bundleNote)] };
}

function textOf(license: License, count: number, { text }: Licensing): string | undefined {
  const isOwnText =
    count === 1 && text !== undefined && oneLine(text) !== '' && !namesCommonLicense.test(text);
  return commonLicenseText(license) ?? (isOwnText ? text : standardText(license));
}

function missingTextNote({ name, exception }: License): Note {
  const message = `debian/copyright lacks the text of ${exception ?? name}. Copy it there from upstream's sources.`;
  return { code: 'license-text', message };
}

function bundleNote({ name, path }: Plan['bundles'][number]): Note {
  const message = `The build compiles its own copy of ${name}, in ${path} (Debian Policy 4.13). Give it a paragraph in debian/copyright, and tell the security team.`;
  return { code: 'embedded-copy', message };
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
