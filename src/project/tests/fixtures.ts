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

/** The arguments of tests and fixtures that neither pytest nor the suite provides. */
export function foreignFixtures(files: readonly TestFile[]): FixtureUse[] {
  const defined = new Set<string>();
  const uses: FixtureUse[] = [];
  for (const file of files) {
    const { code } = file;
    const given = new Set(
      [
        ...code.matchAll(
          /(?:parametrize\(\s*(?:argnames=)?(?:[[(][^\])]{0,300}|["'][^"']{0,300}))|\bname=["']\w+/g,
        ),
      ].flatMap(([text]) => text.match(/\w+/g) ?? []),
    );
    for (const [, name = ''] of code.matchAll(/fixture\([^()]{0,100}name=["'](\w+)/g)) defined.add(name);
    for (const [, name = ''] of code.matchAll(/^(\w+) = /gm)) defined.add(name);
    const hasHooks = /pytest_generate_tests|pytestmark|^@.*\nclass |^\)\nclass |import \*/m.test(code);
    for (const match of code.matchAll(definition)) {
      const [, name = '', parameters = ''] = match;
      const decorator = code.slice(code.lastIndexOf('\n', match.index - 2) + 1, match.index).trim();
      const isFixture = /^@[\w.]*fixture/.test(decorator);
      // A fixture that takes its own name overrides one from a plugin.
      const taken = parameters
        .replace(/\[[^\]]*\]/g, '')
        .split(',')
        .flatMap((parameter) => parameter.match(/^\s*(\w+)\s*(?::[^=]*)?$/)?.[1] ?? []);
      if (!taken.includes(name)) defined.add(name);
      if (!isFixture && !(name.startsWith('test') && /test[^/]*$/.test(file.path))) continue;
      const isDoubtful =
        hasHooks ||
        (!isFixture && /^@|[)\]]$/.test(decorator)) ||
        (/^ /.test(match[0]) && !/^\s*(?:self|cls)\b/.test(parameters));
      for (const parameter of taken)
        if (!given.has(parameter) && !isListed('built-in-fixtures', parameter))
          uses.push({ name: parameter, isDoubtful, evidence: () => evidenceAt(file, match.index) });
    }
  }
  return uses.filter(({ name }) => !defined.has(name));
}

export function marksIn(files: readonly TestFile[]): Set<string> {
  return new Set(
    files.flatMap(({ code }) => [...code.matchAll(/\bmark\.(\w+)/g)].map(([, name = '']) => name)),
  );
}
