// Generated input for the property tests of conda and Spack.
import fc from 'fast-check';
import type { Plan } from '../../src/plan/types.js';
import { parseSpecifiers } from '../../src/standards/specifiers.js';
import { known } from '../../src/support/facts.js';

const release = (minLength: number) =>
  fc.array(fc.integer({ min: 0, max: 2 }), { minLength, maxLength: 3 }).map((parts) => parts.join('.'));

const clause = fc.oneof(
  fc.tuple(fc.constantFrom('>=', '>', '<', '<=', '==', '!='), release(1)),
  fc.tuple(fc.constant('~='), release(2)),
  fc.tuple(fc.constantFrom('==', '!='), release(1), fc.constant('.*')),
  fc.tuple(fc.constantFrom('>=', '>', '<', '<='), release(1), fc.constant('.dev0')),
  fc.tuple(fc.constantFrom('<', '<='), release(1), fc.constantFrom('a1', 'rc2')),
);

export const specifiers = fc
  .array(clause, { minLength: 1, maxLength: 3 })
  .map((clauses) => parseSpecifiers(clauses.map((parts) => parts.join('')).join(',')));

const digits = ['0', '1', '2', '3'];

/** Every final version of one to three parts from 0 to 3. */
export const finalVersions = digits.flatMap((a) => [
  a,
  ...digits.flatMap((b) => [`${a}.${b}`, ...digits.map((c) => `${a}.${b}.${c}`)]),
]);

// What Jinja, conda's selectors, YAML, bash, cmd, Python and its linters take for syntax.
const fragments = [
  ...[
    '{{ 7*191 }}',
    '${{ 7*191 }}',
    '{% if x %}',
    '{#',
    '#}',
    '{',
    '}',
    '{%',
    '# [win]',
    '[linux]',
    '[',
    ']',
  ],
  ...[
    '\n',
    '\r',
    '\t',
    '\0',
    '\x1b[2J',
    '\x85',
    '\u2028',
    '\ufeff',
    '\ud800',
    ' ',
    ' ',
    ': ',
    ':',
    '- ',
    '#',
    ' #',
  ],
  ...[
    '---',
    '&a',
    '*a',
    '!!python/object',
    '|',
    '>',
    '? ',
    'yes',
    'null',
    '1.10',
    '~',
    '\noutputs:',
    'about:',
  ],
  ...['$(id)', '`id`', '$HOME', '%PATH%', ';', '&&', '!', '../', '/', '-', '=', ',', '.', '(', ')', '*'],
  ...['"', "'", '"""', "'''", '\\', '\\N{', '\\x', '__import__("os")', 'noqa', 'fmt: off', 'é', '漢字', '😀'],
  ...['word', 'a', 'tests', 'x.py', 'some ordinary words that make the line long enough to be wrapped'],
];

export const hostileText = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...fragments) },
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    {
      minLength: 1,
      maxLength: 8,
    },
  )
  .map((parts) => parts.join(''));

/** A plan with `text` wherever upstream's words can reach a target. Names and versions are validated earlier. */
export function withText(plan: Plan, text: string): Plan {
  const { project, native, origin } = plan;
  const evidence = { file: 'setup.py' };
  const url = `https://demo.example/${text}`;
  const marker = { kind: 'compare', variable: 'platform_release', operator: '==', value: text } as const;
  const requirement = {
    name: 'odd',
    extras: [text],
    specifiers: [{ operator: '===', version: `x${text}` } as const],
    url,
    marker,
  };
  const odd = [{ package: 'odd', extraPackages: [], isRenamed: false, requirement }];
  const suite = {
    runner: 'pytest' as const,
    paths: ['tests', text],
    installed: false,
    supportPaths: [text],
    requires: [],
    clearOptions: false,
    networkMarks: [text],
    obstacles: [],
    evidence: [],
  };
  return {
    ...plan,
    origin: { ...origin, filename: `${text}.tar.gz`, topFolder: text },
    project: {
      ...project,
      summary: known(text),
      description: known(`${text} and ${text}, again ${text}`),
      license: { ...project.license, files: ['LICENSE', text] },
      links: { homepage: url, repository: url, documentation: url },
      modules: known(['demo', text]),
      scripts: known([
        { name: text, kind: 'console', entryPoint: 'demo:main' },
        { name: 'demo', kind: 'console', entryPoint: text },
      ]),
      tests: { ...suite, installed: true },
    },
    native: { ...native, rust: { manifest: `${text}/Cargo.toml`, minimumVersion: text, crates: [] } },
    compilers: ['c', 'rust'],
    requires: { ...plan.requires, run: odd, extras: { [text]: odd } },
    bundles: [{ name: text, path: text, evidence }],
    environment: { DEMO: text },
    configSettings: [`setup-args=${text}`],
    regenerate: [text],
    vendor: true,
    tests: {
      mode: 'run',
      suite,
      requires: [],
      skipped: [{ test: text, reason: text }],
      tools: [],
      options: [text],
    },
    license: { ...plan.license, files: ['LICENSE', text] },
    imports: ['demo', text],
    notes: [{ code: 'demo', message: `Seen: ${text}` }],
  };
}
