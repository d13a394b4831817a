import { upstreamVersion } from '../../targets/fedora/versions.js';
import { wordsOf } from '../lines.js';
import { namesInAddress, projectNames } from '../projects.js';
import { filenameOf, sourceAt, versionFacts } from '../sources.js';
import { literalAt, partOf } from '../traced.js';
import type {
  Mention,
  RecipeFacts,
  RecipePatch,
  RecipeSource,
  RecipeTexts,
  Section,
  Traced,
} from '../types.js';
import { dependenciesIn, type SpecDependency } from './dependencies.js';
import type { Macros } from './macros.js';
import { generatedBy, sectionOf } from './sections.js';
import { type Statement, statementsOf } from './statements.js';

export interface SpecFacts extends RecipeFacts<SpecDependency> {
  statements: Statement[];
  macros: Macros;
  versionValue: Traced;
}

/** dist-git's list of the archives in its cache. */
export const sourcesFile = 'sources';

const scriptSections = ['prep', 'generate_buildrequires', 'conf', 'build', 'install', 'check'];

export function readSpec(texts: RecipeTexts): SpecFacts {
  const text = texts.text(texts.main) ?? '';
  const { statements, macros } = statementsOf(texts.main, text);
  const active = statements.filter(({ isSkipped }) => !isSkipped);
  const valuesOf = (tag: RegExp, list?: string): Traced[] =>
    active.flatMap((statement) => {
      if (tag.test(statement.tag ?? '')) return [macros.expand(statement.value)];
      return statement.section === list && statement.text !== statement.heading
        ? [macros.expand(statement.span)]
        : [];
    });
  /** The words after a macro that starts a line, with the macros among them expanded. */
  const argumentsOf = (macro: RegExp): Traced[] =>
    active
      .filter((statement) => statement.section !== 'changelog' && macro.test(statement.text))
      .flatMap(({ value }) => wordsIn(macros.expand(value)));

  const [versionValue] = valuesOf(/^version$/).map((value) => withoutSnapshot(value));
  const version = versionFacts(versionValue, upstreamVersion);
  const allSources = valuesOf(/^source\d*$/, 'sourcelist');
  const sources = allSources.filter(isAddress).map((address) => sourceOf(address, texts));
  // Such as an archive of vendored crates, which the packager makes anew for each version.
  const homemade = allSources.filter(
    (source) => !isAddress(source) && source.value.includes(version.versionValue.value),
  );

  const generator = argumentsOf(/^%\{?pyproject_buildrequires\b|^BuildOption\(generate_buildrequires\)/);
  const generated = generatedBy(active, generator);
  const unread: SpecFacts['unread'] = [
    ...homemade.map(({ value, span }) => ({ what: `the source ${value}, which has no address`, span })),
    ...active
      .filter((statement) => /^%\{[!?]+\w+:\s*(?:Build)?Requires:\s*(?:python|%)/i.test(statement.text))
      .map(({ span }) => ({ what: 'a requirement inside a macro', span })),
  ];
  const sections = new Map<string, Section>();
  const dependencies = statements.flatMap((statement) => {
    const section = sectionOf(statement, generated);
    if (!section) return [];
    if (!sections.has(section.name)) sections.set(section.name, section);
    return dependenciesIn(statement, section.name, macros, (span) =>
      unread.push({ what: `the requirement ${text.slice(span.start, span.end).slice(0, 200)}`, span }),
    );
  });

  const modules = operands(argumentsOf(/^%\{?pyproject_save_files\b|^BuildOption\(install\)/));
  const setup = argumentsOf(/^%(?:auto)?setup\b/);
  const subpackages = argumentsOf(/^%\{?pyproject_extras_subpkg\b/);
  return {
    texts,
    statements,
    macros,
    projects: projectsOf(sources, allSources, modules, macros),
    ...version,
    buildNumbers: valuesOf(/^release$/).flatMap(releaseNumber),
    sources,
    isFromIndex: sources[0]?.project !== undefined,
    topFolder: optionValues(setup, /^-[a-z]*n$/)[0],
    patches: valuesOf(/^patch\d*$/, 'patchlist').map((value) => patchOf(value, setup)),
    sections: [...sections.values()],
    dependencies,
    supportsConditions: false,
    extras: [...optionValues(generator, /^-[a-z]*x$/), ...operands(subpackages, /^-[nif]$/)]
      .flatMap((list) => wordsIn(list, /[^,]+/g))
      .filter(({ isKnown }) => isKnown),
    fileList: active.find(({ section }) => section === 'files')?.span,
    license: valuesOf(/^license$/)[0],
    mentions: [
      ...active.flatMap((statement) => mentionsIn(statement, macros, text)),
      ...modules.map((name): Mention => ({ kind: 'module', name })),
    ],
    commands: active
      .filter(({ section }) => scriptSections.includes(section))
      // The older macros for building run setup.py.
      .map(({ text: line, span }) => ({
        text: line.replace(/^%\{?py3_build(?:_wheel)?\b\}?/, 'setup.py'),
        span,
      })),
    unread,
  };
}

/** `1.0^20240101gitabc` is a snapshot after 1.0. */
function withoutSnapshot(version: Traced): Traced {
  const end = version.value.search(/\^(?!post\d)|[~+]\d*\.?git/);
  return end > 0 ? partOf(version, 0, end) : version;
}

function wordsIn(value: Traced, word = /[^\s\\]+/g): Traced[] {
  const found = [...value.value.matchAll(word)].slice(0, 200);
  return found.map(({ 0: text, index }) => partOf(value, index, index + text.length));
}

function optionValues(words: readonly Traced[], option: RegExp): Traced[] {
  return words.filter((_, index) => option.test(words[index - 1]?.value ?? ''));
}

function operands(words: readonly Traced[], optionWithValue?: RegExp): Traced[] {
  const values = optionWithValue ? optionValues(words, optionWithValue) : [];
  return words.filter((word) => !word.value.startsWith('-') && !values.includes(word));
}

/**
 * %autorelease starts again by itself, unless -b gives it a base. That, and any other macro, is for the
 * packager to look at.
 */
function releaseNumber(release: Traced): Traced[] {
  const digits = /^\d+/.exec(release.value)?.[0];
  // `0.3.%{prerelease}` does not simply start again at 1.
  const isPrerelease =
    /^0\./.test(release.value) && release.pieces.some(({ reference, text }) => reference && text !== '');
  if (digits !== undefined && !isPrerelease) return [partOf(release, 0, digits.length)];
  return /^%\{?autorelease(?!.*-b ?(?!1\b))/.test(release.value) ? [] : [{ ...release, isKnown: false }];
}

function isAddress({ value, isKnown }: Traced): boolean {
  return value.includes('://') || (!isKnown && value.startsWith('%'));
}

function sourceOf(address: Traced, texts: RecipeTexts): RecipeSource {
  // rpm names the file by what follows the last slash, even in a fragment.
  const filename = filenameOf(address.value);
  const list = texts.text(sourcesFile);
  return { ...sourceAt(address, checksumsOf(filename, list ?? '')), filename, isHashed: list !== undefined };
}

/** `SHA512 (name) = hash`, or the older `hash  name`. */
export function checksumsOf(filename: string, list: string): RecipeSource['checksums'] {
  return [
    ...list.matchAll(/^(?:(SHA512|SHA256|MD5) \((.+)\) = ([\da-f]+)|([\da-f]{32}) {2}(\S+))/dgm),
  ].flatMap((match) => {
    const [start = 0, end = 0] = match.indices?.[3] ?? match.indices?.[4] ?? [];
    const value = literalAt(list, { file: sourcesFile, start, end });
    return (match[2] ?? match[5]) === filename
      ? [{ algorithm: match[1]?.toLowerCase() ?? 'md5', value }]
      : [];
  });
}

function projectsOf(
  [source]: readonly RecipeSource[],
  [archive]: readonly Traced[],
  modules: readonly Traced[],
  macros: Macros,
): string[] {
  if (source?.project !== undefined) return [source.project];
  const name = macros.valueOf('name');
  return projectNames([
    macros.valueOf('pypi_name'),
    name?.replace(/^python3?-/, ''),
    macros.valueOf('srcname'),
    name,
    ...namesInAddress(archive?.value),
    ...namesInAddress(macros.valueOf('url')),
    modules.length === 1 ? modules[0]?.value : undefined,
  ]);
}

function patchOf({ value, span }: Traced, setup: readonly Traced[]): RecipePatch {
  const name = filenameOf(value);
  const strip = /(?:^| )-p ?(\d)/.exec(setup.map((word) => word.value).join(' '))?.[1];
  return { name, file: name, strip: strip === undefined ? undefined : Number(strip), span };
}

function mentionsIn({ section, text, span, value }: Statement, macros: Macros, spec: string): Mention[] {
  if (section !== 'files' && section !== 'description') return [];
  const kind = /^%license\s/.test(text) ? 'license-file' : /^%doc\s/.test(text) ? 'document' : undefined;
  if (kind)
    return wordsOf(spec, value)
      .slice(0, 200)
      .map((word) => ({ kind, name: macros.expand(word) }));
  const path = /^(?:%\{?_bindir|\/usr\/bin)/.test(text) ? macros.expand(span) : undefined;
  return path?.value.startsWith('/usr/bin/')
    ? [{ kind: 'script', name: partOf(path, '/usr/bin/'.length) }]
    : [];
}
