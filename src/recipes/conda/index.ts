import { isBuiltAgainst } from '../../ecosystems/python-names.js';
import { oldestPython } from '../../plan/python.js';
import { uniqueBy } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { matchSpec, versionSpec } from '../../targets/conda/match-spec.js';
import { buildsOf, selectorOf } from '../../targets/conda/selectors.js';
import { fits } from '../../targets/conda/text.js';
import { conditionsFor } from '../../targets/portable.js';
import { insertLines, isQuoted, surroundings, textOf } from '../lines.js';
import { redefineChecksums } from '../sources.js';
import { overwrite, redefine } from '../traced.js';
import type { Edits, MentionKind, Position, RecipeFormat, Upgrade, UpstreamDependency } from '../types.js';
import { dashOf, insertItem, removeItem } from './lists.js';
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

  roundTrip: (specifiers) => readBounds(versionSpec(specifiers)) ?? [],

  setVersion({ texts, versionValue }, upgrade) {
    const { version } = upgrade.new.project;
    // Unquoted, 1.10 would be the number 1.1.
    const [only, another] = versionValue.pieces;
    const isBare = only?.origin && !another && !isQuoted(texts, only.origin);
    const needsQuotes =
      isBare && (/^\d+\.\d*0$/.test(version) || (only.reference && texts.main === 'meta.yaml'));
    return redefine(versionValue, version)?.map((edit) =>
      needsQuotes && only.origin ? { ...only.origin, text: `"${version}"` } : edit,
    );
  },

  startNewVersion: ({ buildNumbers }) => {
    const edits = buildNumbers.flatMap((number) => redefine(number, '0') ?? []);
    return uniqueBy(edits, ({ start }) => String(start));
  },

  setAddress: (_, { address }, value) => overwrite(address, value),
  setChecksum: (_, source, __, content) => redefineChecksums(source, content),
  add,
  remove: ({ texts }, { span }) => removeItem(texts, span),

  setBounds(_, entries, specifiers) {
    // Recipes list a package twice, bare and bounded, to get conda-forge's pin too. The bounded line is the one to edit.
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

  addMention,
  removeMention: ({ texts }, { name }) => removeItem(texts, name.span),
};

function add(
  facts: CondaFacts,
  wanted: UpstreamDependency,
  position: Position<CondaDependency>,
  upgrade: Upgrade,
): Edits {
  const { texts, dialect, pythons, supportsConditions } = facts;
  const neighbour =
    position.neighbour ??
    pythons.findLast(({ section, isEnclosed }) => section === position.section.name && !isEnclosed);
  if (!neighbour) return undefined;

  const doubts: Note[] = [];
  const python = oldestPython(upgrade.new);
  const builds = buildsOf(conditionsFor(wanted.package, wanted.marker, python, doubts), python);
  const spec = matchSpec(
    wanted.package,
    isPinnedGlobally(wanted.package, position.section.name) ? [] : wanted.specifiers,
  );
  const isForSomeSystems = builds.some(({ systems, machines }) => systems ?? machines);
  if (
    doubts.length > 0 ||
    !fits('package', 'package', doubts)(spec) ||
    (!supportsConditions && isForSomeSystems)
  )
    return undefined;

  const selector = supportsConditions ? selectorOf(builds) : undefined;
  if (!selector) return insertItem(texts, neighbour.span, position.side, spec);
  const dash = dashOf(texts, neighbour.span);
  if (dash === undefined) return undefined;
  const lines =
    dialect === 'v1'
      ? [`${dash}if: ${selector.v1}`, `${' '.repeat(dash.length)}then: ${spec}`]
      : [`${dash}${spec}  # [${selector.v0}]`];
  return [insertLines(texts, neighbour.span, position.side, lines)];
}

/** conda-forge chooses the version to build against, but only for a name without a bound. */
function isPinnedGlobally(name: string, section: string): boolean {
  return section.endsWith('host') && isBuiltAgainst(name);
}

function addMention(facts: CondaFacts, kind: MentionKind, name: string): Edits {
  if (kind === 'module' || kind === 'document') return [];
  const { texts, document, dialect, mainNodes, mentions, supportsConditions } = facts;
  const last = mentions.findLast((mention) => mention.kind === kind)?.name;
  // Only a noarch package must list its scripts.
  if (kind === 'script' && !last && supportsConditions) return [];
  if (!fits(kind === 'script' ? 'entryPoint' : 'path', kind, [])(name)) return undefined;

  if (last) {
    const item = last.value.includes(' = ') ? name : name.replace(' = ', '=');
    const added = insertItem(texts, last.span, 'after', item);
    if (added) return added;
    // A single value becomes a list.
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
