import { lazy } from '../../../support/collections.js';
import { type Evidence, type Note, placeOf } from '../../../support/facts.js';
import { lineAt } from '../../../support/text.js';
import { cApi } from '../../knowledge.js';

function releaseThatLists(table: Record<string, string[]>, name: string): string | undefined {
  return Object.keys(table).find((python) => table[python]?.includes(name));
}

/** The name of a removed function before its arguments, or that of a macro which is assigned to. */
const removedCall = lazy(() => {
  const anyOf = (table: Record<string, string[]>): string => `(?:${Object.values(table).flat().join('|')})`;
  const assigned = String.raw` ?\((?:[^()\n]|\([^()\n]{0,80}\)){1,80}\) {0,9}[-+]?=(?!=)`;
  return new RegExp(
    String.raw`${anyOf(cApi().removed)}(?= ?\()|${anyOf(cApi()['not-assignable'])}(?=${assigned})`,
    'g',
  );
});

/** Enough to get past a few that are commented out or meant for older Pythons. */
const mostCalls = 10;

/** The first calls of removed functions in a C file, other than those in comments and directives. */
export function removedCalls(text: string): { name: string; line: number }[] {
  const calls: { name: string; line: number }[] = [];
  // Most files never mention Python, which is far quicker to see.
  if (!text.includes('Py')) return calls;
  let seen = 0;
  for (const { 0: name, index } of text.matchAll(removedCall())) {
    if (++seen > mostCalls) break;
    const lead = text.slice(text.lastIndexOf('\n', index) + 1, index);
    const inComment = text.lastIndexOf('/*', index) > text.lastIndexOf('*/', index);
    if (inComment || /\/\/|[#"]|[\w*]$/.test(lead)) continue;
    calls.push({ name, line: lineAt(text, index) });
  }
  return calls;
}

export function noteOnRemovedCall(name: string, evidence: Evidence): Note[] {
  const removed = releaseThatLists(cApi().removed, name);
  const readOnly = releaseThatLists(cApi()['not-assignable'], name);
  if (!removed && !readOnly) return [];
  const message = removed
    ? `${placeOf(evidence)} calls ${name}, which Python ${removed} removed, so the module does not compile there. Take a newer release, or patch the call.`
    : `${placeOf(evidence)} assigns to ${name}(), which does not compile on Python ${readOnly} or later. Take a newer release, or patch it to call ${name.replace('Py_', 'Py_SET_')}().`;
  return [{ code: 'removed-c-api', message }];
}
