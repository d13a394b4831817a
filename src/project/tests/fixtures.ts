import { lazy } from '../../support/collections.js';
import type { Evidence } from '../../support/facts.js';
import { isListed } from './knowledge.js';
import { evidenceAt, type TestFile } from './scan.js';

export interface FixtureUse {
  name: string;
  /** A decorator or a hook could be what gives the argument. */
  isDoubtful: boolean;
  evidence(): Evidence;
}

const definition = /^ *(?:async )?def (\w+)\(([^()]{0,500})\)/gm;
const namedByDecorator =
  /(?:parametrize\(\s*(?:argnames=)?(?:[[(][^\])]{0,300}|["'][^"']{0,300}))|\bname=["']\w+/g;
const hook = /pytest_generate_tests|pytestmark|^@.*\nclass |^\)\nclass |import \*/m;

/** The arguments of tests and fixtures that neither pytest nor the suite provides. */
export function foreignFixtures(files: readonly TestFile[]): FixtureUse[] {
  const defined = new Set<string>();
  const uses = files.flatMap((file) => usesIn(file, defined)).filter(({ name }) => !defined.has(name));
  if (uses.length === 0) return [];
  for (const { code } of files)
    for (const [, named, assigned] of code.matchAll(/fixture\([^()]{0,100}name=["'](\w+)|^(\w+) = /gm))
      defined.add(named ?? assigned ?? '');
  return uses.filter(({ name }) => !defined.has(name));
}

/** Adds the file's functions to `defined`. */
function usesIn(file: TestFile, defined: Set<string>): FixtureUse[] {
  const { code } = file;
  const holdsTests = /test[^/]*$/.test(file.path);
  const given = lazy(() => new Set(code.match(namedByDecorator)?.join(' ').match(/\w+/g)));
  const hasHooks = lazy(() => hook.test(code));
  const uses: FixtureUse[] = [];
  for (const { 0: whole, 1: name = '', 2: parameters = '', index } of code.matchAll(definition)) {
    const taken = requiredNames(parameters);
    // A fixture that takes its own name overrides one from a plugin.
    if (!taken.includes(name)) defined.add(name);
    const asked = taken.filter((each) => !defined.has(each) && !isListed('built-in-fixtures', each));
    if (asked.length === 0) continue;
    const decorator = code.slice(code.lastIndexOf('\n', index - 2) + 1, index).trim();
    const isFixture = /^@[\w.]*fixture/.test(decorator);
    if (!isFixture && !(holdsTests && name.startsWith('test'))) continue;
    for (const parameter of asked.filter((each) => !given().has(each))) {
      const isDoubtful =
        hasHooks() ||
        (!isFixture && /^@|[)\]]$/.test(decorator)) ||
        (whole.startsWith(' ') && !/^\s*(?:self|cls)\b/.test(parameters));
      uses.push({ name: parameter, isDoubtful, evidence: () => evidenceAt(file, index) });
    }
  }
  return uses;
}

/** The parameters that have no default. */
function requiredNames(parameters: string): string[] {
  if (parameters === '' || parameters === 'self') return [];
  return parameters
    .replace(/\[[^\]]*\]/g, '')
    .split(',')
    .flatMap((parameter) => parameter.match(/^\s*(\w+)\s*(?::[^=]*)?$/)?.[1] ?? []);
}

export function marksIn(files: readonly TestFile[]): Set<string> {
  return new Set(
    files.flatMap(({ code }) => [...code.matchAll(/\bmark\.(\w+)/g)].map(([, name = '']) => name)),
  );
}
