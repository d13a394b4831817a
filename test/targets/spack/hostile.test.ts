import { parser } from '@lezer/python';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText, withText } from '../generated.js';
import { planFor, written } from '../plans.js';

function tokensOf(source: string) {
  const tokens: { kind: string; text: string }[] = [];
  parser.parse(source).iterate({
    enter: ({ name, from, to }) => void tokens.push({ kind: name, text: source.slice(from, to) }),
  });
  return tokens;
}

const namesIn = (source: string) =>
  new Set(tokensOf(source).flatMap(({ kind, text }) => (/Name$|⚠/.test(kind) ? [`${kind} ${text}`] : [])));

function unescaped(literal: string) {
  return literal
    .slice(1, -1)
    .replace(/\\(?:\\|x(..)|u(....)|U(.{8}))/g, (_, x, u, wide) =>
      (x ?? u ?? wide) ? String.fromCodePoint(Number.parseInt(x ?? u ?? wide, 16)) : '\\',
    );
}

test("upstream's text stays text", async () => {
  const plan = await planFor('spack');
  const ourNames = namesIn((await written('spack', [withText(plan, 'harmless')])).text);
  const property = fc.asyncProperty(hostileText, async (hostile) => {
    const { text } = await written('spack', [withText(plan, hostile)]);
    expect([...namesIn(text)].filter((name) => !ourNames.has(name))).toEqual([]);
    expect(text).not.toMatch(/[^\n\P{Cc}]/u);
    const strings = tokensOf(text).flatMap(({ kind, text }) => (kind === 'String' ? [unescaped(text)] : []));
    expect(strings).toContain(hostile);
  });
  await fc.assert(property, { seed: 18, numRuns: 100 });
});
