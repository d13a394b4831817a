// A seed is three texts: what was generated, what a person made of it, and what is generated now.
import assert from 'node:assert';
import { merge } from '../../src/commands/bulk/merge.js';

const recipe = (version, more = '') =>
  `# Made for you\nVersion: ${version}\n\nrun:\n    - python\n    - six >=${version}\n${more}test:\n    - python\n`;

export const seeds = [
  [recipe(1), recipe(1, '    - mine\n'), recipe(2, '    - idna\n')],
  [recipe(1, '    - wheel\n'), 'Version:\t"1"\nrun:\n  - six >=1.0\n  - mine\n', recipe(2)],
].map((texts) => texts.join('===\n'));

export function run(text) {
  const [base = '', mine = '', generated = ''] = text.split('===\n');
  const merged = merge(base, mine, generated);
  if (merged.conflict) return;
  const essences = (whole) => new Set(whole.split('\n').map((line) => line.replace(/[\s"']/g, '')));
  const [old, kept] = [essences(base), essences(merged.text)];
  for (const line of essences(mine)) assert(old.has(line) || kept.has(line), 'a hand edit was lost');
}
