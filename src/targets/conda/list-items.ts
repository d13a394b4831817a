import { groupBy, uniqueBy } from '../../support/collections.js';
import type { Format, Selector } from './selectors.js';
import { scalar } from './text.js';

/** One item of a list in a recipe. `value` is safe text, with any variables in meta.yaml's spelling. */
export interface ListItem {
  value: string;
  when?: Selector;
}

export function always(...values: string[]): ListItem[] {
  return values.map((value) => ({ value }));
}

export function onlyIf(when: Selector | undefined, ...values: string[]): ListItem[] {
  return values.map((value) => ({ value, when }));
}

/** Without repeats, and without a conditional item that is there always. */
export function distinct(items: readonly ListItem[]): ListItem[] {
  const unconditional = new Set(items.filter(({ when }) => !when).map(({ value }) => value));
  const needed = items.filter(({ value, when }) => !when || !unconditional.has(value));
  return uniqueBy(needed, ({ value, when }) => `${value}\n${when?.v0}`);
}

export function spellValue(value: string, format: Format): string {
  return format === 'v0' ? scalar(value) : scalar(value).replaceAll('{{', '${{');
}

/** The lines of a YAML list, not yet indented. */
export function spellList(items: readonly ListItem[], format: Format): string[] {
  const line = ({ value }: ListItem): string => `- ${spellValue(value, format)}`;
  if (format === 'v0') return items.map((item) => line(item) + (item.when ? `  # [${item.when.v0}]` : ''));
  return neighbours(items).flatMap((run) => {
    const [{ value, when }] = run;
    if (!when) return run.map(line);
    const then =
      run.length === 1
        ? [`  then: ${spellValue(value, format)}`]
        : ['  then:', ...run.map((item) => `    ${line(item)}`)];
    return [`- if: ${when.v1}`, ...then];
  });
}

/** Runs of items with one condition. */
function neighbours(items: readonly ListItem[]): [ListItem, ...ListItem[]][] {
  let run = 0;
  let last: string | undefined;
  const runs = groupBy(items, ({ when }) => {
    if (when?.v1 !== last) run++;
    last = when?.v1;
    return run;
  });
  return [...runs.values()];
}
