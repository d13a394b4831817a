import { isBuiltAgainst } from '../../ecosystems/python-names.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { matchSpec, versionSpec } from '../../targets/conda/match-spec.js';
import { buildsOf, selectorOf } from '../../targets/conda/selectors.js';
import { fits } from '../../targets/conda/text.js';
import { conditionsFor, oldestPython } from '../../targets/portable.js';
import { insertLines, removeLines, surroundings, textOf } from '../lines.js';
import { redefineChecksums } from '../sources.js';
import { overwrite, redefine } from '../traced.js';
import type { Edits, MentionKind, Move, Position, RecipeFormat, Span, Wanted } from '../types.js';
import { readBounds, respellBounds } from './match-spec.js';
import { setPythonFloor } from './python-floor.js';
import { type CondaFacts, readConda } from './read.js';
import type { CondaDependency } from './requirements.js';

export const format: RecipeFormat<CondaFacts> = {
  read(texts) {
    try {
      return readConda(texts);
    } catch (error) {
      // The YAML parser, like our walk of its tree, goes one call deeper for each level.
      if (!(error instanceof RangeError)) throw error;
      throw new InputError('it is nested too deeply to be a recipe', 'Check that it is the right file.');
    }
  },

  asRead: (specifiers) => readBounds(versionSpec(specifiers)) ?? [],

  setVersion({ texts, versionValue }, move) {
    const { version } = move.new.project;
    // Unquoted, 1.10 would be the number 1.1.
    const [only, another] = versionValue.pieces;
    const isBare = only?.origin && !another && !/["']$/.test(surroundings(texts, only.origin).before);
    const needsQuotes =
      isBare && (/^\d+\.\d*0$/.test(version) || (only.reference && texts.main === 'meta.yaml'));
    return redefine(versionValue, version)?.map((edit) =>
      needsQuotes && only.origin ? { ...only.origin, text: `"${version}"` } : edit,
    );
  },

  routine: ({ buildNumbers }) => {
    const edits = buildNumbers.flatMap((number) => redefine(number, '0') ?? []);
    return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
  },

  setAddress: (_, { address }, value) => overwrite(address, value),
  setChecksum: (_, source, __, content) => redefineChecksums(source, content),
  add,
  remove: (facts, { span }) => removeItem(facts, span),

  setBounds(_, entries, specifiers) {
    // A bare name beside a bounded one asks for conda-forge's pin as well.
    const [bounded = entries[0], another] = entries.filter((entry) => entry.bounds !== '');
    const { spec, bounds, package: name, section } = bounded;
    if (another) return undefined;
    if (bounds === '' && isPinnedGlobally(name, section)) return [];
    const end = spec.value.indexOf(name) + name.length;
    const value =
      spec.value.slice(0, end) + respellBounds(bounds, specifiers) + spec.value.slice(end + bounds.length);
    return redefine(spec, value) ?? overwrite(spec, value);
  },

  setPythonFloor,
  followBackend: () => [],
  addMention,
  removeMention: (facts, { name }) => removeItem(facts, name.span),
};

function add(facts: CondaFacts, wanted: Wanted, position: Position<CondaDependency>, move: Move): Edits {
  const { texts, dialect, pythons, takesConditions } = facts;
  const neighbour =
    position.neighbour ??
    pythons.findLast(({ section, isEnclosed }) => section === position.section.name && !isEnclosed);
  const dash = neighbour && dashOf(facts, neighbour.span);
  if (!neighbour || dash === undefined) return undefined;

  const doubts: Note[] = [];
  const python = oldestPython(move.new);
  const builds = buildsOf(conditionsFor(wanted.package, wanted.marker, python, doubts), python);
  const spec = matchSpec(
    wanted.package,
    isPinnedGlobally(wanted.package, position.section.name) ? [] : wanted.specifiers,
  );
  const isForSomeSystems = builds.some(({ systems, machines }) => systems ?? machines);
  if (
    doubts.length > 0 ||
    !fits('package', 'package', doubts)(spec) ||
    (!takesConditions && isForSomeSystems)
  )
    return undefined;

  const selector = takesConditions ? selectorOf(builds) : undefined;
  const lines =
    selector && dialect === 'v1'
      ? [`${dash}if: ${selector.v1}`, `${' '.repeat(dash.length)}then: ${spec}`]
      : [dash + spec + (selector ? `  # [${selector.v0}]` : '')];
  return [insertLines(texts, neighbour.span, position.side, lines)];
}

/** conda-forge chooses the version to build against, but only for a name without a bound. */
function isPinnedGlobally(name: string, section: string): boolean {
  return section.endsWith('host') && isBuiltAgainst(name);
}

/** What stands before an item that has a line to itself. */
function dashOf({ texts }: CondaFacts, span: Span): string | undefined {
  return /^(\s*-\s+)["']?$/.exec(surroundings(texts, span).before)?.[1];
}

function removeItem(facts: CondaFacts, span: Span): Edits {
  const { texts } = facts;
  const { lines, after } = surroundings(texts, span);
  const above = (texts.text(span.file) ?? '').slice(Math.max(0, lines.start - 500), lines.end);
  const below = textOf(texts, { ...lines, start: lines.end, end: lines.end + 500 });
  const dash = dashOf(facts, span);
  // The only item under an `if:` takes the `if:` with it.
  const [branch, margin = ''] =
    /^( *)- if:.*\n\s*then:(?:[ \t]*\r?\n *-)? [^\n]*\n?$(?![\s\S])/m.exec(above) ?? [];
  const goesOn = (/^ */.exec(below)?.[0].length ?? 0) > margin.length;
  if (branch !== undefined && !goesOn) return [{ ...lines, start: lines.end - branch.length, text: '' }];
  if (dash === undefined) return undefined;
  // The packager's comment stays, but not a selector.
  const comment = /^["']?\s*(#(?!\s*\[).*?)(?:\s*#\s*\[.*\])?$/.exec(after)?.[1];
  return [comment ? { ...lines, text: `${/^\s*/.exec(dash)?.[0]}${comment}\n` } : removeLines(texts, span)];
}

function addMention(facts: CondaFacts, kind: MentionKind, name: string): Edits {
  if (kind === 'module' || kind === 'document') return [];
  const { texts, document, dialect, mainNodes, mentions, takesConditions } = facts;
  const last = mentions.findLast((mention) => mention.kind === kind)?.name;
  // Only a noarch package must list its scripts.
  if (kind === 'script' && !last && takesConditions) return [];
  if (!fits(kind === 'script' ? 'entryPoint' : 'path', kind, [])(name)) return undefined;

  const dash = last && dashOf(facts, last.span);
  if (last && dash !== undefined) {
    const item = kind === 'script' && !last.value.includes(' = ') ? name.replace(' = ', '=') : name;
    return [insertLines(texts, last.span, 'after', [dash + item])];
  }
  if (last) {
    const { before, after } = surroundings(texts, last.span);
    const [, margin, space = ''] = /^(\s*)\w+:(\s+)$/.exec(before) ?? [];
    const text = [textOf(texts, last.span), name].map((item) => `\n${margin}  - ${item}`).join('');
    return margin === undefined || after !== ''
      ? undefined
      : [{ ...last.span, start: last.span.start - space.length, text }];
  }
  const [noarch] = mainNodes.flatMap((node) => document.fieldsAt(node, 'build.noarch'));
  if (kind !== 'script' || !noarch || document.fieldsAt(mainNodes[0], 'build.python').length > 0)
    return undefined;
  const list = ['entry_points:', `  - ${name}`];
  const lines = dialect === 'v0' ? list : ['python:', ...list.map((line) => `  ${line}`)];
  const { before } = surroundings(texts, noarch.span);
  return [
    insertLines(
      texts,
      noarch.span,
      'after',
      lines.map((line) => before + line),
    ),
  ];
}
