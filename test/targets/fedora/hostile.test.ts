import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../helpers/recipes.js';
import { hostileText, withText } from '../generated.js';
import { planFor, written } from '../plans.js';

const rpmSyntax = fc.constantFrom(
  ...[
    '%(touch ran)',
    '%{lua:io.open("ran","w")}',
    '%{error:x}',
    '%[1+1]',
    '%%',
    '%',
    '%{',
    '}',
    '%dnl ',
    '\\%{',
    '\\',
  ],
  ...[
    '%files',
    '\n%package evil\n',
    ' %include /nowhere',
    '%if 0',
    '%endif',
    '%global name evil',
    '\nRequires: evil',
    '%25',
    '%C3',
  ],
);
const text = fc
  .array(fc.oneof(rpmSyntax, hostileText), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(''));

async function specMaker() {
  const plan = await planFor('fedora');
  return async (upstream: string, topFolder = upstream) => {
    const poisoned = withText(plan, upstream);
    const project = { ...poisoned.project, documents: [upstream] };
    const name = `x${upstream}`;
    poisoned.files = {
      ...plan.files,
      strays: [`${name}.py`],
      besideModules: [name],
      programs: [name],
      moves: [{ place: 'prefix', from: `${name}/`, to: `/usr/share/${name}/` }],
      data: [`/usr/share/x-${name}`],
    };
    poisoned.tests = { ...poisoned.tests, tools: [name], options: [] };
    poisoned.license = { ...plan.license, filesBeyondMetadata: [`${name}/LICENSE`, 'LICENSE'] };
    return (await written('fedora', [{ ...poisoned, project, origin: { ...poisoned.origin, topFolder } }]))
      .text;
  };
}

const macrosIn = (spec: string) => spec.replaceAll('%%', '').match(/%\{?\w*/g);

test("upstream's text never becomes a macro, a section or a tag", async () => {
  const specWith = await specMaker();
  const ours = new Set([await specWith('plain'), await specWith('plain', 'odd folder')].flatMap(macrosIn));
  const tagsOf = (spec: string) => spec.slice(0, spec.search(/^%(global|description)/m)).match(/^\w+:/gm);
  const tags = tagsOf(await specWith('plain'));
  await fc.assert(
    fc.asyncProperty(text, async (upstream) => {
      const spec = await specWith(upstream);
      expect(macrosIn(spec).filter((macro) => !ours.has(macro))).toEqual([]);
      expect(spec).not.toMatch(/^\s*%%|\\%%/m);
      expect(spec.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
      expect(tagsOf(spec)).toEqual(tags);
    }),
    { seed: 18, numRuns: 400 },
  );
});

// .ci/checks/fedora sets the variable, having installed rpm.
const rpmspecRuns = Number(process.env.RPMSPEC_RUNS ?? 0);

test.runIf(rpmspecRuns > 0)('rpm gives the text back, and runs nothing', { timeout: 0 }, async () => {
  const specWith = await specMaker();
  const cwd = scratchFolder();
  const standIns = ['autorelease 1', 'autochangelog %{nil}', 'py_provides() Provides: %1'].flatMap(
    (macro) => ['-D', macro],
  );
  // White space, control characters and backslashes may be tidied; everything else must survive.
  const essence = (value: string) => value.replace(/[^!-[\]-~]/g, '');
  await fc.assert(
    fc.asyncProperty(text, async (upstream) => {
      writeFileSync(join(cwd, 'demo.spec'), await specWith(upstream));
      const query = ['-q', '--qf', '%{name} %{description}\\n---8<---\\n', ...standIns, 'demo.spec'];
      const { status, stdout, stderr } = spawnSync('rpmspec', query, { cwd, encoding: 'utf8' });
      expect(status, stderr).toBe(0);
      const description = essence(`${upstream} and ${upstream}, again ${upstream}`);
      expect(stdout.split('---8<---\n').map(essence)).toEqual([
        `python-demo${description}`,
        `python3-demo${description}`,
        '',
      ]);
      expect(readdirSync(cwd)).toEqual(['demo.spec']);
    }),
    { seed: 18, numRuns: rpmspecRuns },
  );
});
