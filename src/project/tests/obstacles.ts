import type { Tree } from '../../sources/types.js';
import { quoted } from '../../support/text.js';
import { type Claims, seen } from '../claims.js';
import type { PytestConfig } from './config.js';
import { lacksDjangoSettings } from './django.js';
import { type CheckName, type CodeRule, knowledge, regExpOf } from './knowledge.js';
import type { TestPlaces } from './locate.js';
import { missingData, missingFolder } from './missing-files.js';
import type { OldNames } from './old-names.js';
import { evidenceAt, type Obstacle, type OutsideImport, type Scan } from './scan.js';

interface Suite {
  tree: Tree;
  claims: Claims;
  /** The package's own Python files. */
  sources: readonly string[];
  places: TestPlaces;
  scan: Scan;
  config: PytestConfig;
  oldNames: OldNames | undefined;
  /** About a fixture that neither the suite nor a plugin provides. */
  unknownFixtures: Obstacle[];
}

const checks: Record<CheckName, (suite: Suite) => Obstacle[]> = {
  'missing-helper': ({ scan }) =>
    firstImport(scan.missing, (module) => `they import ${quoted(module)}, which the release leaves out`),
  'removed-module': ({ scan }) =>
    firstImport(scan.outdated, (module) => `they import ${quoted(module)}, which Python no longer has`),
  'missing-data': ({ tree, scan }) => missingData(tree, scan),
  'missing-folder': ({ tree, scan }) => missingFolder(tree, scan),
  'unknown-fixture': ({ unknownFixtures }) => unknownFixtures,
  installed,
  django,
  'nose-names': ({ places: { filePattern, files } }) =>
    filePattern ? [{ reason: 'their files are named for nose', evidence: { file: files[0] ?? '' } }] : [],
  'old-names': ({ oldNames }) =>
    (oldNames?.files.slice(0, 1) ?? []).map((file) => ({
      reason: 'they use names that unittest no longer has',
      evidence: { file },
    })),
  'old-python': oldPython,
  large,
  'stale-strictness': staleStrictness,
};

/** What the first rule of mappings/tests/obstacles.toml that applies has found. One reason is enough. */
export function findObstacles(suite: Suite): Obstacle[] {
  for (const rule of knowledge().obstacles) {
    const found = applyRule(suite, rule);
    if (found.length > 0) return found;
  }
  return [];
}

function applyRule(suite: Suite, rule: ReturnType<typeof knowledge>['obstacles'][number]): Obstacle[] {
  if ('check' in rule) return checks[rule.check](suite);
  if ('code' in rule) return firstMatch(suite, rule);
  if ('package' in rule) return firstInPackage(suite, rule.package, rule.reason);
  const telling = suite.scan.outside.filter(({ module }) => regExpOf(rule.import).test(module));
  return firstImport(telling, () => rule.reason);
}

function firstImport(imports: readonly OutsideImport[], reasonFor: (module: string) => string): Obstacle[] {
  const found = imports.find(({ scope }) => scope === 'module');
  return found ? [{ reason: reasonFor(found.module), evidence: evidenceAt(found.file, found.offset) }] : [];
}

function firstMatch({ scan }: Suite, rule: CodeRule): Obstacle[] {
  const holds = (pattern: string | undefined, text: string, flags?: string): boolean =>
    pattern !== undefined && regExpOf(pattern, flags).test(text);
  const file = scan.files.find(
    ({ path, code }) =>
      holds(rule.path ?? '', path) && holds(rule.code, code) && !holds(rule['unless-file'], code, 'im'),
  );
  if (!file) return [];
  const isExcused = scan.files.some(({ code }) => holds(rule['unless-suite'], code));
  const evidence = evidenceAt(file, file.code.search(regExpOf(rule.code)));
  return isExcused ? [] : [{ reason: rule.reason, evidence }];
}

function firstInPackage({ tree, sources }: Suite, text: string, reason: string): Obstacle[] {
  const file = sources.find((path) => tree.bytes(path)?.includes(text));
  return file ? [{ reason, evidence: { file } }] : [];
}

/** A quarter of such suites fail: they lose their data when they are installed, or expect upstream's own runner. */
function installed({ places }: Suite): Obstacle[] {
  const reason = 'they lie inside the package, where tests often need more than is installed';
  return places.installed ? [{ reason, evidence: { file: places.paths[0] ?? '' } }] : [];
}

function django({ scan, config, places }: Suite): Obstacle[] {
  const reason = "they are written for upstream's own Django runner";
  return lacksDjangoSettings(scan, config) ? [{ reason, evidence: { file: places.paths[0] ?? '' } }] : [];
}

function testedMinors(claims: Claims): number[] {
  return (seen(claims.classifiers) ?? [])
    .flatMap((text) => /Python :: 3\.(\d+)$/.exec(text)?.[1] ?? [])
    .map(Number);
}

/** A release that has only a setup.py, and names no Python from 3.8 on, has mostly not been tested for years. */
function oldPython({ tree, claims }: Suite): Obstacle[] {
  const isOld =
    !tree.has('pyproject.toml') &&
    (seen(claims.classifiers) ?? []).some((text) => /Python :: 2\b/.test(text)) &&
    testedMinors(claims).every((minor) => minor < 8);
  return isOld
    ? [{ reason: 'upstream names Python 2, and no Python from 3.8 on', evidence: { file: 'setup.py' } }]
    : [];
}

/** The more tests, the likelier that one of them minds the distribution's versions. */
const mostBytes = 750_000;

function large({ tree, places }: Suite): Obstacle[] {
  const bytes = places.files.reduce((sum, path) => sum + (tree.size(path) ?? 0), 0);
  const reason = `they are large (${Math.round(bytes / 1000)} kB of code), and likely to be slow and to need skips`;
  return bytes > mostBytes ? [{ reason, evidence: { file: places.paths[0] ?? '' } }] : [];
}

/** Each new Python deprecates something, and Python 3.12 a great deal. */
function staleStrictness({ config: { file, options }, claims }: Suite): Obstacle[] {
  const minors = testedMinors(claims);
  const isStrict =
    options.get('filterwarnings')?.includes('error') || options.get('addopts')?.includes('-Werror');
  if (!file || !isStrict || minors.length === 0 || minors.some((minor) => minor >= 12)) return [];
  return [
    { reason: 'they take warnings as errors, and upstream has not tried Python 3.12', evidence: { file } },
  ];
}
