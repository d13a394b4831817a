import { basename } from 'node:path';
import { toRange, toSpecifiers } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { isPlainWord, specText } from '../../targets/fedora/escape.js';
import { distVersion, rpmDependency, versionTag } from '../../targets/fedora/versions.js';
import { insertion, insertLines, removeLines, surroundings, textOf } from '../lines.js';
import { digestOf, filenameOf } from '../sources.js';
import { overwrite, redefine } from '../traced.js';
import type {
  Edit,
  Edits,
  MentionKind,
  Position,
  RecipeFormat,
  RecipeSource,
  Span,
  UpstreamDependency,
} from '../types.js';
import { changelogEntry } from './changelog.js';
import { boundsIn, type SpecDependency, withoutExclusions } from './dependencies.js';
import { checksumsOf, readSpec, type SpecFacts, sourcesFile } from './read.js';
import type { Statement } from './statements.js';

export const format: RecipeFormat<SpecFacts> = {
  read: readSpec,
  roundTrip: (specifiers) => boundsIn(rpmDependency('name', withoutExclusions(specifiers), versionTag)) ?? [],

  setVersion({ versionValue, macros, statements }, upgrade) {
    // A snapshot's commit and date are the packager's to take out.
    if (macros.valueOf('version') !== versionValue.value) return undefined;
    const [old, fresh] = [upgrade.old.project.version, upgrade.new.project.version];
    const edits = redefine(versionValue, versionTag(fresh));
    // A macro may spell the same version as upstream does, for the address.
    const addresses = statements
      .filter(({ tag }) => tag?.startsWith('source'))
      .map(({ text }) => text)
      .join();
    const copies = statements.flatMap(({ text, span }) => {
      const [, name = '', value] = /^%(?:global|define)\s+(\w+)\s+(\S+)$/.exec(text) ?? [];
      const isCopy = value === old && (name === 'pypi_version' || addresses.includes(name));
      const isEdited = edits?.some(({ start }) => span.start <= start && start < span.end);
      return isCopy && !isEdited ? [{ ...span, start: span.end - old.length, text: fresh }] : [];
    });
    return edits && [...edits, ...copies];
  },

  startNewVersion: (facts, upgrade) => [...resetRelease(facts), ...changelogEntry(facts, upgrade)],

  setAddress,

  setChecksum({ texts }, { filename }, former, content) {
    const line = `SHA512 (${filename}) = ${digestOf('sha512', content)}`;
    const list = texts.text(sourcesFile) ?? '';
    const [old] = [...checksumsOf(former.filename, list), ...checksumsOf(filename, list)];
    if (old) return [{ ...surroundings(texts, old.value.span).lines, text: `${line}\n` }];
    return [insertion(sourcesFile, list.length, `${/[^\n]$/.test(list) ? '\n' : ''}${line}\n`)];
  },

  add,
  remove: (facts, { statement, span }) => [removeWord(facts, statement, span)],

  setBounds(facts, [first, ...others], specifiers) {
    const { texts, macros } = facts;
    const old = textOf(texts, first.span);
    const epoch = /[<>=]\s*(\d+:)/.exec(macros.expand(first.span).value)?.[1] ?? '';
    const spell = (version: string): string => epoch + spellerFor(first.package)(version);
    const inStyle = (text: string): string =>
      old.includes('<') && !old.includes('~~') ? text.replace(/~~(?=[ )]|$)/g, '') : text;
    const clauses = toRange(withoutExclusions(specifiers)).flatMap(toSpecifiers);
    // Where each bound has a line of its own, it keeps it.
    const parts = others.length === 1 && clauses.length === 2 ? clauses.map((clause) => [clause]) : [clauses];
    if (parts.length === 2 && first.specifiers?.[0]?.operator.startsWith('<')) parts.reverse();
    return [first, ...others].flatMap((entry, index): Edit[] => {
      const part = parts[index];
      if (!part) return [removeWord(facts, entry.statement, entry.span)];
      const byMacro = /[<>=]\s*%/.test(textOf(texts, entry.span))
        ? redefine(macros.expand(entry.span), inStyle(rpmDependency(entry.package, part, spell)))
        : undefined;
      return byMacro ?? [{ ...entry.span, text: inStyle(rpmDependency(entry.written, part, spell)) }];
    });
  },

  // rpm's generator writes the dependency on Python.
  setPythonFloor: () => [],

  addMention,

  removeMention(facts, { kind, name: { span } }) {
    const statement = statementAt(facts, span);
    if (!statement) return undefined;
    return [
      kind === 'script' ? removeLines(facts.texts, statement.span) : removeWord(facts, statement, span),
    ];
  },
};

/** `0.3.rc1%{?dist}` and `3%{?dist}.1` start again as a whole. */
function resetRelease({ texts, statements, buildNumbers }: SpecFacts): Edit[] {
  const value = statements.find(({ tag, isSkipped }) => tag === 'release' && !isSkipped)?.value;
  if (value && /^\d[\w.]*%\{\?dist\}[.\d]*$/.test(textOf(texts, value)))
    return [{ ...value, text: '1%{?dist}' }];
  return buildNumbers.flatMap((number) => redefine(number, '1') ?? []).slice(0, 1);
}

function spellerFor(name: string): (version: string) => string {
  return name.includes('dist(') ? distVersion : versionTag;
}

function setAddress({ texts }: SpecFacts, { address }: RecipeSource, value: string): Edits {
  if (!textOf(texts, address.span).includes('pypi_source')) return overwrite(address, specText(value));
  const [, name = '', ending] = /^(.+)-\d[^-]*?\.(tar\.\w+|zip|tgz)$/.exec(filenameOf(value)) ?? [];
  if (!isPlainWord(name)) return undefined;
  return [
    { ...address.span, text: `%{pypi_source ${name}${ending === 'tar.gz' ? '' : ` %{version} ${ending}`}}` },
  ];
}

function add(
  facts: SpecFacts,
  wanted: UpstreamDependency,
  { neighbour, side, model }: Position<SpecDependency>,
): Edits {
  if (!neighbour || wanted.marker) return undefined;
  const name = nameInStyle(wanted, (model ?? neighbour).written);
  const specifiers: Specifier[] = withoutExclusions(wanted.specifiers);
  const { span, value } = neighbour.statement;
  const opening = surroundings(facts.texts, span).before + textOf(facts.texts, { ...span, end: value.start });
  return [
    insertLines(facts.texts, span, side, [
      opening + rpmDependency(name, specifiers, spellerFor(wanted.package)),
    ]),
  ];
}

/** `python3-NAME` is not copied, as only python3dist() is sure to be provided. */
function nameInStyle(wanted: UpstreamDependency, model: string): string {
  const project = /^python3dist\(([\w.-]+)\)$/.exec(wanted.package)?.[1];
  return project !== undefined && model.includes('py3_dist')
    ? `%{py3_dist ${project}}`
    : specText(wanted.package);
}

/** With its line, if it is all that the line lists. */
function removeWord({ texts }: SpecFacts, { value, span: line }: Statement, word: Span): Edit {
  const before = textOf(texts, { ...value, end: word.start });
  const after = textOf(texts, { ...value, start: word.end });
  if (/^[\s,]*$/.test(before + after)) return removeLines(texts, line);
  if (after !== '') return { ...word, end: word.end + (/^[\s,]*/.exec(after)?.[0].length ?? 0), text: '' };
  return { ...word, start: value.start + before.replace(/[\s,]+$/, '').length, text: '' };
}

function statementAt({ statements }: SpecFacts, { start }: Span): Statement | undefined {
  return statements.find(({ span }) => span.start <= start && start < span.end);
}

function addMention(facts: SpecFacts, kind: MentionKind, entry: string): Edits {
  const { texts, statements, mentions } = facts;
  const [name = ''] = entry.split(' = ');
  const own = mentions.filter((mention) => mention.kind === kind).map((mention) => mention.name);
  const isAutomatic = mentions.some((mention) => mention.name.value === '+auto') && kind === 'script';
  if (
    isAutomatic ||
    own.some(({ value }) => /[*?]/.test(value) && name.startsWith(value.replace(/^['"]|[*?].*/g, '')))
  )
    return [];
  if (!isPlainWord(name)) return undefined;
  const last = own.at(-1)?.span;
  if (kind === 'script') {
    const files = statements.filter(({ section, isSkipped }) => section === 'files' && !isSkipped);
    const main = files.find(({ text }) => /pyproject_files|python3_site/.test(text));
    const place =
      last ??
      files.findLast(({ heading, conditions }) => heading === main?.heading && conditions.length === 0)?.span;
    return place && [insertLines(texts, place, 'after', [`%{_bindir}/${name}`])];
  }
  if (kind === 'module') {
    if (last) return [insertion(last.file, last.end, ` ${name}`)];
    return statements.some(({ text }) => /python3_site(?:lib|arch)\}?\/\*/.test(text)) ? [] : undefined;
  }
  // Without a %license line, the macros take the licence files from the metadata. All of them go into one folder.
  const [first] = own;
  if (!first) return [];
  const line = statementAt(facts, first.span)?.span;
  return line && !own.some(({ value }) => basename(value) === basename(name))
    ? [insertion(line.file, line.end, ` ${name}`)]
    : undefined;
}
