// surface.json records what 7a917af released. Later releases add to it, and never take from it.
import { expect, test } from 'vitest';
import { exportedNames, flagsOf, jsonKeys, templateVariables } from './surface.js';
import released from './surface.json' with { type: 'json' };

const lost = (before: string[], now: string[]) => before.filter((name) => !now.includes(name));

test('every released export is still there', () => {
  expect(lost(released.exports, exportedNames())).toEqual([]);
});

test.each(Object.entries(released.flags))('%s still takes its released flags', async (command, flags) => {
  expect(lost(flags, await flagsOf(command))).toEqual([]);
});

test('every released JSON key is still given', async () => {
  expect(lost(released.jsonKeys, await jsonKeys())).toEqual([]);
});

test.each(Object.entries(released.templates))('%s still gets its released variables', async (path, names) => {
  expect(lost(names, await templateVariables(...path.split('/')))).toEqual([]);
});
