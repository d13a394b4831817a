import { isStandardModule } from '../../interpreters/python/engine/standard-modules.js';
import type { Tree } from '../../sources/types.js';
import { isValidName, normalizeName } from '../../standards/names.js';
import type { Requirement } from '../../standards/types.js';
import { compareText, groupBy, sortedUnique } from '../../support/collections.js';
import { topModule } from '../modules.js';
import { anyVersionOf } from '../requirements.js';
import type { PytestConfig } from './config.js';
import { type FixtureUse, marksIn } from './fixtures.js';
import { codeOf, importsIn } from './imports.js';
import { knowledge, looksLike } from './knowledge.js';
import { providerOf } from './providers.js';
import type { Scan, TestFile } from './scan.js';

/** The requirements that upstream lists, by what they are for. */
export interface Listed {
  run: Requirement[];
  /** Of the extras that are meant for users. */
  optional: Requirement[];
  tests: Requirement[];
}

const nameOf = ({ name }: { name: string }): string => normalizeName(name);

function namesIn({ run, optional, tests }: Listed): Set<string> {
  return new Set([...run, ...optional, ...tests].map(nameOf));
}

/**
 * Upstream's lists hold linters and release tools, and lack what the author had installed anyway.
 * So the code says which projects are needed, and the lists give their spelling and lower bounds.
 */
export function testRequirements(scan: Scan, listed: Listed, forPytest: readonly string[]): Requirement[] {
  const declared = groupBy(listed.tests, nameOf);
  const allListed = namesIn(listed);
  const projectOf = (module: string): string => providerOf(module, allListed, scan.modules);
  const guarded = new Set([
    ...scan.outside.filter(({ scope }) => scope === 'guarded').map(({ module }) => projectOf(module)),
    ...scan.files.flatMap(({ code }) =>
      [...code.matchAll(/(?:importorskip|find_spec)\(\s*["']([\w.]+)/g)].map(([, module = '']) =>
        projectOf(module),
      ),
    ),
  ]);
  // An import inside a test function that upstream lists nowhere is mostly of a module that the test has just written.
  const imported = scan.outside.flatMap(({ module, scope, file }) => {
    const project = projectOf(module);
    const isWanted = declared.has(project) || (allListed.has(project) && !/skip/i.test(file.code));
    return scope === 'module' || (scope === 'function' && isWanted && !guarded.has(project)) ? [project] : [];
  });
  // The tests reach these through the project's own optional imports.
  const exercised = listed.optional.map(nameOf).filter((name) => declared.has(name) && !guarded.has(name));
  const always = new Set(listed.run.filter(({ marker }) => !marker).map(nameOf));
  const needed = groupBy([...forPytest, ...imported, ...exercised].filter(isValidName), normalizeName);
  return [...needed]
    .filter(([key]) => !always.has(key))
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([key, [name]]) => {
      const [first, ...others] =
        declared.get(key) ?? listed.optional.filter((requirement) => nameOf(requirement) === key);
      if (!first) return [anyVersionOf(name)];
      // Several lines for one project divide the Pythons among them, and one of them applies.
      const isDivided = first.marker && others.length > 0 && !exercised.includes(key);
      return [isDivided ? { name: first.name, extras: first.extras, specifiers: [] } : first];
    });
}

/** The requirements of each small extra that the tests mention: they may well try that feature unguarded. */
export function mentionedExtras(scan: Scan, extras: readonly [string, Requirement[]][]): Requirement[] {
  const isMentioned = (word: string): boolean =>
    scan.isWhole && word.length > 3 && scan.files.some(({ code }) => code.includes(word));
  return extras.filter(([extra, list]) => list.length <= 3 && isMentioned(extra)).flatMap(([, list]) => list);
}

/** A file goes on past `importorskip` if that project is there, and then needs all that it imports. */
export function importedPastSkips(
  scan: Scan,
  listed: Listed,
  present: readonly Requirement[],
): Requirement[] {
  const allListed = namesIn(listed);
  const projectOf = (module: string): string => normalizeName(providerOf(module, allListed, scan.modules));
  const there = new Set(present.map(nameOf));
  const goesOn = ({ code }: TestFile): boolean => {
    const skips = [...code.matchAll(/^\S[^\n]{0,80}importorskip\(\s*["']([\w.]+)/gm)];
    return skips.length > 0 && skips.every(([, module = '']) => there.has(projectOf(module)));
  };
  const atMargin = scan.outside.filter(
    ({ scope, file, offset }) => scope === 'guarded' && /\S/.test(file.code.charAt(offset)),
  );
  const names = [...groupBy(atMargin, ({ file }) => file.path).values()]
    .flatMap((imports) => (goesOn(imports[0].file) ? imports : []))
    .map(({ module }) => projectOf(module));
  return sortedUnique(names)
    .filter((name) => isValidName(name) && !there.has(name))
    .map(anyVersionOf);
}

/** What upstream lists for its tests and the package itself tries to import: the tests will exercise that feature. */
export function triedByPackage(
  tree: Tree,
  sources: readonly string[],
  scan: Scan,
  { tests }: Listed,
): Requirement[] {
  if (tests.length === 0 || !scan.isWhole) return [];
  const declared = new Set(tests.map(nameOf));
  const tried = sources
    .filter((path) => tree.bytes(path)?.includes('except ImportError'))
    .flatMap((path) => importsIn(codeOf(tree.text(path) ?? '')))
    .filter(({ scope }) => scope === 'guarded')
    .map(({ module }) => normalizeName(providerOf(module, declared, scan.modules)));
  return tests.filter((requirement) => tried.includes(nameOf(requirement)));
}

/** pytest's plugins that the suite's fixtures, marks and configuration call for. */
export function pluginsFor(
  scan: Scan,
  fixtures: readonly FixtureUse[],
  config: PytestConfig,
  addopts: readonly string[],
  listed: Listed,
): string[] {
  const declared = new Set(listed.tests.map(nameOf));
  const marks = marksIn(scan.files);
  const settings = [...config.options.keys(), ...addopts];
  const { plugins } = knowledge();
  const called = plugins.filter(
    (plugin) =>
      plugin.marks?.some((mark) => marks.has(mark)) ||
      plugin.options?.some((option) => settings.some((word) => word.startsWith(option))) ||
      fixtures.some(
        ({ name, isDoubtful }) =>
          plugin.fixtures?.includes(name) && (!isDoubtful || name.length > 5 || declared.has(plugin.project)),
      ),
  );
  const loaded = [
    ...addopts.filter((word, index) => addopts[index - 1] === '-p' && !word.startsWith('no:')),
    ...scan.files.flatMap(
      ({ code }) => code.match(/^pytest_plugins = [^=]{0,300}/m)?.[0].match(/(?<=["'])[\w.]+(?=["'])/g) ?? [],
    ),
  ].map((module) => providerOf(module, declared));
  const required = (config.options.get('required_plugins') ?? []).map(
    (text) => text.match(/^[\w.-]*/)?.[0] ?? '',
  );
  const hasAsyncTests = scan.files.some(({ code }) => /^async def test/m.test(code));
  const runners = plugins
    .filter((plugin) => hasAsyncTests && plugin['runs-coroutines'])
    .map(({ project }) => project);
  const names = called.map(({ project, alternative }) =>
    alternative && !declared.has(project) && declared.has(alternative) ? alternative : project,
  );
  return [
    ...names,
    ...[...loaded, ...runners].filter((name) => declared.has(name)),
    ...required.filter((name) => !looksLike('coverage-plugin', name)),
  ];
}

/** pytest imports the class that a warning filter names before it runs anything. */
export function filterImports({ modules }: Scan, { options }: PytestConfig): string[] {
  return (options.get('filterwarnings') ?? [])
    .flatMap((word) => word.slice(-200).match(/:((?:\w+\.)+)[A-Z]\w*(?::|$)/)?.[1] ?? [])
    .filter(
      (module) =>
        !isStandardModule(topModule(module)) && !modules.some((own) => module.startsWith(`${own}.`)),
    )
    .map((module) => providerOf(module.slice(0, -1), new Set(), modules));
}

/** A fixture that no plugin we know provides may come from one that upstream lists. */
export function otherPlugins({ tests }: Listed): string[] {
  return tests
    .map(nameOf)
    .filter(
      (name) =>
        name.startsWith('pytest-') &&
        !looksLike('reporting-plugin', name) &&
        !knowledge().plugins.some(({ project }) => project === name),
    );
}
