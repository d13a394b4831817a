// What the packager states in place of a fact that we could not read, or read wrongly.
import { attempt, ParseError } from '../standards/scanner.js';
import { readSpdx } from '../standards/spdx.js';
import { readVersion } from '../standards/version.js';
import { UsageError } from '../support/errors.js';
import { type Evidence, type Fact, known } from '../support/facts.js';
import { oneLine } from '../support/text.js';
import type { Override, PlanOptions, Reading } from './types.js';

type StatedKey = 'license' | 'summary' | 'sourceUrl' | 'version';

/** The flag wins over the overrides, and a later override over an earlier one. */
function statedFor(
  key: StatedKey,
  flag: [name: string, value?: string],
  overrides: readonly Override[],
): { text: string; evidence: Evidence } | undefined {
  const [name, given] = flag;
  if (given !== undefined) return { text: given.trim(), evidence: { file: name } };
  const entry = overrides.findLast((each) => each[key] !== undefined);
  return entry && { text: entry[key]?.trim() ?? '', evidence: entry.evidence };
}

function parsed(
  what: string,
  { text, evidence }: { text: string; evidence: Evidence },
  read: (text: string) => { value: string },
): string {
  const result = attempt(() => read(text));
  if (!(result instanceof ParseError)) return result.value;
  throw new UsageError(`${evidence.file}: "${text}" is not ${what}: ${result.problem}`, result.hint);
}

export function statedLicense(
  overrides: readonly Override[],
  { license }: PlanOptions,
): Fact<string> | undefined {
  const stated = statedFor('license', ['--license', license], overrides);
  return stated && known(parsed('an SPDX expression', stated, readSpdx), stated.evidence);
}

export function statedSourceUrl(
  overrides: readonly Override[],
  { sourceUrl }: PlanOptions,
): string | undefined {
  const stated = statedFor('sourceUrl', ['--source-url', sourceUrl], overrides);
  if (!stated) return undefined;
  const url = URL.canParse(stated.text) ? new URL(stated.text) : undefined;
  if (!url || !/^(https?|ftp):$/.test(url.protocol))
    throw new UsageError(
      `${stated.evidence.file}: the source address is not a web address`,
      'Give the https:// address of the archive.',
    );
  // The address goes into the recipe, so it must hold no password.
  return url.origin + url.pathname + url.search;
}

/** The reading, with the packager's summary and version. */
export function withStatedFacts(
  reading: Reading,
  overrides: readonly Override[],
  options: PlanOptions,
): Reading {
  const project = { ...reading.project };
  const summary = statedFor('summary', ['--summary', options.summary], overrides);
  if (summary?.text === '')
    throw new UsageError(
      `${summary.evidence.file}: the summary is empty`,
      'Give one line that says what the package is.',
    );
  if (summary) project.summary = known(oneLine(summary.text), summary.evidence);
  const version = statedFor('version', ['--set-version', options.setVersion], overrides);
  if (version) {
    project.version = parsed('a version', version, readVersion);
    project.evidence = { ...project.evidence, version: version.evidence };
    project.notes = project.notes.filter(({ code }) => code !== 'version-unknown');
  }
  return { ...reading, project };
}
