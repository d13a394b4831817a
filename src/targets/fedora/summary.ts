import type { Plan } from '../../mapping/types.js';
import { bestOf } from '../../support/facts.js';
import { oneLine } from '../../support/text.js';

const summaryWidth = 79;

/** One line of at most 79 columns, with a capital and without a final dot. */
export function summaryOf({ project }: Plan): string {
  const text = oneLine(bestOf(project.summary) ?? '').replace(/^(?:an?|the) (?=\S+ \S)/i, '');
  const firstPart = text.length <= summaryWidth ? text : shortened(text);
  const summary = firstPart.slice(0, summaryWidth).replace(/[.\\ ]+$/, '') || `Python module ${project.name}`;
  // Such words as iOS or lxml are names, and stay as they are.
  const keepsCase = /^\S*[^a-z -]/.test(summary) || summary.startsWith(`${project.name} `);
  return keepsCase ? summary : summary.charAt(0).toUpperCase() + summary.slice(1);
}

/** Cuts at the end of a sentence or a clause, else between words. */
function shortened(text: string): string {
  const start = text.slice(0, summaryWidth + 1);
  const clause =
    /^(.{20,}?)\. |^(.{20,})(?:[;:] | - | \()|^(.{30,})(?:, | (?:that|which|with|and|for) )/.exec(start);
  const cut = clause?.slice(1).find(Boolean) ?? start.replace(/ \S*$/, '');
  return cut.replace(/(?:,| (?:an?|and|for|in|of|or|the|to|with))+$/, '');
}
