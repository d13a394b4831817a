import { groupBy, uniqueBy } from '../../support/collections.js';
import type { Format, Selector } from './selectors.js';
import { scalar } from './text.js';

/** One item of a list in a recipe. `value` is safe text, with any variables in meta.yaml's spelling. */
export interface Entry {
  value: string;
  when?: Selector;
}

export function always(...values: string[]): Entry[] {
  return values.map((value) => ({ value }));
}

export function onlyIf(when: Selector | undefined, ...values: string[]): Entry[] {
  return values.map((value) => ({ value, when }));
}

/** Without repeats, and without a conditional entry that is there always. */
export function distinct(entries: readonly Entry[]): Entry[] {
  const unconditional = new Set(entries.filter(({ when }) => !when).map(({ value }) => value));
  const needed = entries.filter(({ value, when }) => !when || !unconditional.has(value));
  return uniqueBy(needed, ({ value, when }) => `${value}\n${when?.v0}`);
}

export function spellValue(value: string, format: Format): string {
  return format === 'v0' ? scalar(value) : scalar(value).replaceAll('{{', '${{');
}

/** The lines of a YAML list, not yet indented. */
export function spellList(entries: readonly Entry[], format: Format): string[] {
  const item = ({ value }: Entry): string => `- ${spellValue(value, format)}`;
  if (format === 'v0')
    return entries.map((entry) => item(entry) + (entry.when ? `  # [${entry.when.v0}]` : ''));
  return neighbours(entries).flatMap((run) => {
    const [{ value, when }] = run;
    if (!when) return run.map(item);
    const then =
      run.length === 1
        ? [`  then: ${spellValue(value, format)}`]
        : ['  then:', ...run.map((entry) => `    ${item(entry)}`)];
    return [`- if: ${when.v1}`, ...then];
  });
}

/** Runs of entries with one condition. */
function neighbours(entries: readonly Entry[]): [Entry, ...Entry[]][] {
  let run = 0;
  let last: string | undefined;
  const runs = groupBy(entries, ({ when }) => {
    if (when?.v1 !== last) run++;
    last = when?.v1;
    return run;
  });
  return [...runs.values()];
}
