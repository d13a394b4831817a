import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { type Fact, known, unknown } from '../../support/facts.js';
import { docstringOf } from '../backends/source-values.js';
import type { Claim, Claims } from '../claims.js';
import { fileContent } from '../claims.js';
import { findReadme } from '../documents.js';
import { describeFrom, firstSentence, summaryFrom } from './description.js';

/** `module` is the main module, whose docstring is the last resort. */
export function readProse(
  tree: Tree,
  claims: Claims,
  name: string,
  module: string | undefined,
): { summary: Fact<string>; description: Fact<string> } {
  // A summary that only repeats the name says nothing.
  const stated = rewritten(claims.summary, (text) =>
    normalizeName(text.trim()) === normalizeName(name) ? undefined : summaryFrom(text),
  );
  const subject = { name, summary: stated?.known ? stated.value : '' };
  const describe = (source: Claim<string> | undefined): Fact<string> | undefined =>
    rewritten(source, (text) => describeFrom(text, subject));
  const description =
    describe(claims.longDescription) ??
    describe(fileContent(tree, findReadme(tree))) ??
    describe(docstringOf(tree, module));
  const summary = stated ?? rewritten(description, firstSentence);
  return {
    summary: summary ?? unknown('the release has neither a summary nor a description'),
    description: description ?? describe(claims.summary) ?? unknown('no paragraph says what the project is'),
  };
}

function rewritten(
  source: Claim<string> | undefined,
  rewrite: (text: string) => string | undefined,
): Fact<string> | undefined {
  const text = source?.known ? rewrite(source.value) : undefined;
  return source?.known && text ? known(text, ...source.evidence) : undefined;
}
