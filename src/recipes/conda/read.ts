import { posix } from 'node:path';
import { lowerBound } from '../../standards/ranges.js';
import { commandsIn, wholeFile } from '../lines.js';
import { namesInAddress, projectNames } from '../projects.js';
import { sourceAt, versionFacts } from '../sources.js';
import { traced } from '../traced.js';
import type { Mention, RecipeFacts, RecipeSource, RecipeTexts, Section, Traced } from '../types.js';
import { CondaDocument } from './document.js';
import { type CondaDependency, requirementsOf } from './requirements.js';

export interface CondaFacts extends RecipeFacts<CondaDependency> {
  document: CondaDocument;
  dialect: 'v0' | 'v1';
  /** The recipe's top and the output that installs the project. */
  mainNodes: unknown[];
  versionValue: Traced;
  /** The entries for Python itself, in every section. */
  pythons: CondaDependency[];
}

/** Where both dialects keep commands, and the files that the tests copy from the source. */
const scriptKeys = [
  'build.script',
  'build.script.content',
  'test.commands',
  'test.source_files',
  'tests.script',
  'tests.files.source',
];

export function readConda(texts: RecipeTexts): CondaFacts {
  const document = new CondaDocument(texts);
  const { root } = document;
  const outputs = document
    .nodesAt(root, 'outputs')
    .flatMap((node) => document.itemsOf(node).map((item) => item.node));
  const unread: CondaFacts['unread'] = [];

  const sourceNodes = [root, ...outputs]
    .flatMap((node) => document.nodesAt(node, 'source'))
    .flatMap((node) => document.itemsOf(node).map((item) => item.node));
  const sources = sourceNodes.flatMap((node) => sourcesIn(document, node));
  for (const { span } of sourceNodes.flatMap((node) => document.valuesAt(node, 'git_url', 'git')))
    unread.push({ what: 'a source that git fetches', span });
  const onIndex = projectNames(sources.map(({ project }) => project));
  const names = [root, ...outputs].map((node) => document.nameOf(node));
  const projects =
    onIndex.length > 0
      ? onIndex.slice(0, 1)
      : projectNames([...names.slice(0, 2), ...namesInAddress(sources[0]?.address.value)]);

  const installing = outputs.filter((node) =>
    document.valuesAt(node, 'requirements.host').some(({ value }) => /^pip\b/.test(value)),
  );
  const isNamesake = (node: unknown): boolean =>
    projects.includes(projectNames([document.nameOf(node)])[0] ?? '');
  const mainOutput = installing.find(isNamesake) ?? installing[0] ?? outputs.find(isNamesake);
  const mainNodes = mainOutput ? [mainOutput, root] : [root];

  const { sections, entries } = requirementsOf(document, outputs, mainNodes, unread);
  const [versionValue] = [root, ...outputs].flatMap((node) =>
    document.valuesAt(node, 'package.version', 'recipe.version'),
  );
  const version = versionFacts(versionValue);
  const pythons = entries.filter((entry) => entry.package === 'python');
  const mainValues = (...paths: string[]): Traced[] =>
    mainNodes.flatMap((node) => document.valuesAt(node, ...paths));
  const mentioned = (kind: Mention['kind'], ...paths: string[]): Mention[] =>
    mainValues(...paths).map((name) => ({ kind, name }));
  return {
    texts,
    document,
    dialect: texts.main === 'recipe.yaml' ? 'v1' : 'v0',
    mainNodes,
    projects,
    ...version,
    buildNumbers: [root, ...outputs]
      .flatMap((node) => document.valuesAt(node, 'build.number'))
      .map((number) => counterIn(number, document)),
    sources,
    isFromIndex: sources[0]?.project !== undefined,
    patches: sourceNodes
      .flatMap((node) => document.valuesAt(node, 'patches'))
      .map(({ value, span }) => ({ name: value, file: posix.normalize(value), span })),
    sections,
    dependencies: entries.filter((entry) => !pythons.includes(entry)),
    pythons,
    supportsConditions: mainNodes.every((node) =>
      document.fieldsAt(node, 'build.noarch').every(({ span }) => document.selectorOf(span) !== undefined),
    ),
    extras: [],
    pythonFloor: floorOf(pythons, sections),
    license: mainValues('about.license')[0],
    mentions: [
      ...mentioned('script', 'build.entry_points', 'build.python.entry_points'),
      ...mentioned('module', 'test.imports', 'tests.python.imports'),
      ...mentioned('license-file', 'about.license_file'),
    ],
    commands: [wholeFile(texts, 'build.sh'), ...mainValues(...scriptKeys).map(({ span }) => span)].flatMap(
      (span) => commandsIn(texts, span),
    ),
    unread,
  };
}

/**
 * With selectors, one source may hold an address and a checksum for each platform, in the same order.
 * An address may be a list of mirrors, of which only the first is hashed.
 */
function sourcesIn(document: CondaDocument, node: unknown): RecipeSource[] {
  const hashes = ['sha256', 'sha1', 'md5', 'sha384', 'sha512'].map((algorithm) => ({
    algorithm,
    values: document.valuesAt(node, algorithm),
  }));
  const checksumsAt = (index: number): RecipeSource['checksums'] =>
    hashes.flatMap(({ algorithm, values }) => {
      const value = values[index];
      return value ? [{ algorithm, value }] : [];
    });
  return document.nodesAt(node, 'url').flatMap((mirrors, index) =>
    document
      .itemsOf(mirrors)
      .flatMap((item) => document.valueOf(item.node) ?? [])
      .map((address, place) => sourceAt(address, place === 0 ? checksumsAt(index) : [])),
  );
}

/** In `{{ build + 100 }}`, and in a variable that is raised for some variants, the counter is the first number set. */
function counterIn(number: Traced, { texts }: CondaDocument): Traced {
  const name = number.isKnown ? undefined : /[A-Za-z_]\w*/.exec(number.value)?.[0];
  const definition = name && new RegExp(`(?:set +${name} *=|^ +${name}:) *["']?(\\d+)\\b`, 'dm');
  const match = definition ? definition.exec(texts.text(texts.main) ?? '') : null;
  const [start, end] = match?.indices?.[1] ?? [];
  if (start === undefined || end === undefined) return number;
  const origin = { file: texts.main, start, end };
  return traced(origin, [{ text: match?.[1] ?? '', origin }]);
}

function floorOf(
  pythons: readonly CondaDependency[],
  sections: readonly Section[],
): CondaFacts['pythonFloor'] {
  const run = sections.find(({ mustList }) => mustList.includes('run'))?.name;
  const floors = pythons.filter(({ section, condition }) => section === run && condition === undefined);
  return floors.flatMap(({ specifiers = [], span }) => {
    const version = lowerBound(specifiers)?.version;
    return version === undefined ? [] : [{ version, span }];
  })[0];
}
