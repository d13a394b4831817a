import { lazy } from '../../../support/collections.js';
import { type Evidence, type Note, placeOf } from '../../../support/facts.js';
import { lineAt } from '../../../support/text.js';
import { cApi } from '../../knowledge.js';

/** The release of Python that removed each function from its public headers. */
const removedIn = lazy(
  () =>
    new Map(Object.entries(cApi().removed).flatMap(([python, names]) => names.map((name) => [name, python]))),
);
const removedCall = lazy(() => new RegExp(`(?:${[...removedIn().keys()].join('|')}) ?\\(`, 'g'));

/** Enough to get past a few that are commented out or meant for older Pythons. */
const mostCalls = 10;

/** The first calls of removed functions in a C file, other than those in comments and directives. */
export function removedCalls(text: string): { name: string; line: number }[] {
  const calls: { name: string; line: number }[] = [];
  // Most files never mention Python, which is far quicker to see.
  if (!text.includes('Py')) return calls;
  let seen = 0;
  for (const { 0: call, index } of text.matchAll(removedCall())) {
    if (++seen > mostCalls) break;
    const lead = text.slice(text.lastIndexOf('\n', index) + 1, index);
    const inComment = text.lastIndexOf('/*', index) > text.lastIndexOf('*/', index);
    if (inComment || /\/\/|[#"]|\w$/.test(lead)) continue;
    calls.push({ name: call.replace(/ ?\($/, ''), line: lineAt(text, index) });
  }
  return calls;
}

export function noteOnRemovedCall(name: string, evidence: Evidence): Note[] {
  const python = removedIn().get(name);
  if (python === undefined) return [];
  const message = `${placeOf(evidence)} calls ${name}, which Python ${python} removed, so the module does not compile there. Take a newer release, or patch the call.`;
  return [{ code: 'removed-c-api', message }];
}
