// Small programs for Meson and CMake with their values, which the tests and .ci/checks/build-systems share.
import { readFileSync } from 'node:fs';

export function valueCases(system: 'meson' | 'cmake') {
  const text = readFileSync(new URL(`${system}-values.txt`, import.meta.url), 'utf8');
  return [...text.matchAll(/\n\n(.*?)\n([=~])> ([^\n]*)/gs)].map(([, code, mark, value]) => ({
    code,
    value: JSON.parse(value),
    isKnown: mark === '=',
  }));
}

export const meson = {
  head: "project('demo', version: '1.2')\nunknown = run_command('true', check: true).returncode() == 0\n",
  files: {
    'meson.options': `option('flag', type: 'boolean')
option('count', type: 'integer', value: 3)
option('word', type: 'string', value: 'a b')
option('words', type: 'array', value: ['a b', 'c,d'])
option('all', type: 'array', choices: ['x', 'y'])
option('choice', type: 'combo', choices: ['first', 'second'])
option('auto', type: 'feature')
option('off', type: 'feature', value: 'disabled')`,
  },
};

export const cmake = {
  head: `cmake_minimum_required(VERSION 3.25)
project(demo NONE)
execute_process(COMMAND true RESULT_VARIABLE unknown)
macro(holds)
  if(\${ARGV})
    string(APPEND v y)
  else()
    string(APPEND v n)
  endif()
endmacro()
`,
  files: { 'src/a.c': '', 'src/b.h': '', 'src/deep/c.c': '' },
};
