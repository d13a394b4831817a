import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluateX, unknown } from './cpython/evaluation.js';

// Each case is a program and what it leaves in `x`, or `?` for unknown. .ci/checks/cpython has CPython confirm the values.
const cases = readFileSync(new URL('cpython/known.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n\n')
  .map((text) => text.split('\n=> '));
const preamble = 'import copy, fnmatch, itertools, json, os, re, shlex, textwrap\nfrom pathlib import Path\n';

test.each(cases)('%s', (code, value) => {
  const expected = value === '?' ? unknown : evaluateX(`x = ${value}`);
  expect(JSON.stringify(expected).includes('"unknown":')).toBe(value === '?');
  expect(evaluateX(preamble + code)).toEqual(expected);
});
