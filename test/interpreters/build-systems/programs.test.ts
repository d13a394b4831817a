import { expect, test } from 'vitest';
import { builtWith, nativeOf } from '../../helpers/native.js';

const meson = (code) => builtWith('meson', { 'meson.build': `project('demo', 'c')\n${code}`, 'gen.py': '' });
const cmake = (code) => builtWith('cmake', { 'CMakeLists.txt': `project(demo C)\n${code}` });

async function outline(files) {
  const { needs, notes } = await nativeOf(files);
  return { needs: needs.map(({ id }) => id), notes: notes.map(({ code }) => code) };
}

test.each([
  [meson("run_command(['npm', 'ci'], check: true)"), meson("find_program('npm')")],
  [cmake('execute_process(COMMAND npm ci)'), cmake('find_program(NPM npm REQUIRED)')],
])(
  'a program that the build starts is reported as one that it searches for (%#)',
  async (starts, searches) => {
    const reported = await outline(starts);
    expect(reported).toEqual(await outline(searches));
    expect(reported.notes).not.toEqual([]);
  },
);

test.each([
  [meson, "run_command('gen.py')\nrun_command('python3', 'gen.py')\nrun_command('mkdir', 'a')"],
  [cmake, 'execute_process(COMMAND git describe OUTPUT_VARIABLE V)\nexecute_process(COMMAND ./gen.sh)'],
])('a script of the release, a basic tool or a mere question is no need (%#)', async (project, code) => {
  expect(await outline(project(code))).toEqual(await outline(project('')));
});
