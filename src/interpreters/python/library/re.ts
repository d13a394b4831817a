import { lookUp } from '../../../support/collections.js';
import { call } from '../engine/calls.js';
import { newDict } from '../engine/dicts.js';
import { listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { hasWideCharacters, joinTexts, textOf } from '../engine/text.js';
import {
  decoded,
  type Instance,
  is,
  isVague,
  type NativeFunction,
  native,
  object,
  type Plain,
  unknown,
  unknownText,
  usualValue,
  type Value,
} from '../engine/values.js';
import { argumentsOf } from './arguments.js';
import { asBytes } from './bytes.js';
import { aliases, inModule, type LibraryPart } from './part.js';
import { Matcher, type Spans } from './regex-matcher.js';
import { parseRegex, type Regex } from './regex-syntax.js';
import { isAscii } from './strings.js';

/** The matcher's steps are small: this many count as one of the evaluator's. */
const matcherStepsPerStep = 8;
/** One call may take this share of the limit on steps, and has an unknown result if it needs more. */
const shareOfLimit = 1 / 8;

const flagBits = {
  I: 2,
  IGNORECASE: 2,
  M: 8,
  MULTILINE: 8,
  S: 16,
  DOTALL: 16,
  X: 64,
  VERBOSE: 64,
  U: 0,
  UNICODE: 0,
  A: 256,
  ASCII: 256,
};

interface Matching {
  m: Machine;
  regex: Regex;
  text: string;
  matcher: Matcher;
  /** The text is bytes, and so is every part of it that is returned. */
  isBytes: boolean;
}

function inTypeOfText({ m, isBytes }: Matching, result: Value): Value {
  return isBytes ? asBytes(m, result) : result;
}

function groupText({ text, regex }: Matching, spans: Spans, group: Plain): string | null {
  const span = spans[typeof group === 'number' ? group : (regex.names.get(textOf(group)) ?? -1)];
  return span ? text.slice(...span) : null;
}

function groupTexts(matching: Matching, spans: Spans): (string | null)[] {
  return Array.from({ length: matching.regex.groups }, (_, index) => groupText(matching, spans, index + 1));
}

function matchObject(matching: Matching, spans: Spans | undefined): Value {
  if (!spans) return null;
  const group: NativeFunction = (m, groups) => {
    const texts = (groups.length > 0 ? groups : [0]).map((each) => groupText(matching, spans, each));
    return inTypeOfText(matching, texts.length === 1 ? (texts[0] ?? null) : tuple(m, ...texts));
  };
  const edge =
    (side: 0 | 1): NativeFunction =>
    (_, [index = 0]) =>
      typeof index !== 'number' ||
      (matching.isBytes ? !isAscii(matching.text) : hasWideCharacters(matching.text))
        ? unknown()
        : (spans[index]?.[side] ?? -1);
  matching.m.spend(10);
  return object({
    ...aliases('group __getitem__', group),
    groups: (m, args, keywords) => {
      const [fallback = null] = argumentsOf(m, args, keywords, 'default');
      return tuple(m, ...groupTexts(matching, spans).map((text) => inTypeOfText(matching, text) ?? fallback));
    },
    groupdict: (m, args, keywords) => {
      const [fallback = null] = argumentsOf(m, args, keywords, 'default');
      return newDict(
        m,
        [...matching.regex.names.keys()].map((name) => [
          name,
          inTypeOfText(matching, groupText(matching, spans, name)) ?? fallback,
        ]),
      );
    },
    start: edge(0),
    end: edge(1),
  });
}

function allMatches({ m, matcher }: Matching, most: Plain | undefined): Spans[] {
  const found: Spans[] = [];
  let spans = matcher.search(0);
  while (spans?.[0]) {
    m.spend(2);
    found.push(spans);
    const [start, end] = spans[0];
    spans = found.length === most ? undefined : matcher.search(end, start === end);
  }
  return found;
}

/** The text between the matches, with what `between` makes of each match. */
function interleave<T>({ text }: Matching, matches: Spans[], between: (spans: Spans) => T[]): (string | T)[] {
  let at = 0;
  const parts = matches.flatMap((spans) => {
    const [start, end] = spans[0] ?? [at, at];
    const before = text.slice(at, start);
    at = end;
    return [before, ...between(spans)];
  });
  return [...parts, text.slice(at)];
}

const templateEscapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

function replacementParts(matching: Matching, spans: Spans, replacement: Plain): string[] {
  const { m } = matching;
  if (typeof replacement !== 'string')
    return [textOf(decoded(usualValue(call(m, replacement, [matchObject(matching, spans)]))))];
  m.spend(replacement.length / 4);
  return replacement.split(/\\(\d{1,3}|g<\w{1,80}>|[a-z\\])/i).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (!/^(?:[1-9]\d?|g<.*)$/.test(piece)) return lookUp(templateEscapes, piece) ?? unknownText;
    const group = piece.replace(/^g<|>$/g, '');
    return groupText(matching, spans, /^\d+$/.test(group) ? Number(group) : group) ?? '';
  });
}

/** For each method of a compiled pattern: the names of its parameters, and its implementation. */
const operations: Record<
  string,
  [parameters: string, work: (matching: Matching, args: (Plain | undefined)[]) => Value]
> = {
  match: ['string', (matching) => matchObject(matching, matching.matcher.matchAt(0))],
  fullmatch: [
    'string',
    (matching) =>
      matchObject(
        matching,
        matching.matcher.matchAt(0, (end) => end === matching.text.length),
      ),
  ],
  search: ['string', (matching) => matchObject(matching, matching.matcher.search(0))],
  finditer: [
    'string',
    (matching) =>
      listOfValues(
        matching.m,
        allMatches(matching, 0).map((spans) => matchObject(matching, spans)),
      ),
  ],
  findall: [
    'string',
    (matching) => {
      const found = allMatches(matching, 0).map((spans) => {
        const groups = groupTexts(matching, spans).map((text) => text ?? '');
        return groups.length > 1
          ? tuple(matching.m, ...groups)
          : (groups[0] ?? groupText(matching, spans, 0));
      });
      return listOfValues(matching.m, found);
    },
  ],
  split: [
    'string maxsplit',
    (matching, [, most]) =>
      listOfValues(
        matching.m,
        interleave(matching, allMatches(matching, most), (spans) => groupTexts(matching, spans)),
      ),
  ],
  sub: [
    'repl string count',
    (matching, [replacement = null, , most]) =>
      joinTexts(
        matching.m,
        interleave(matching, allMatches(matching, most), (spans) =>
          replacementParts(matching, spans, replacement),
        ),
      ),
  ],
};

function compile(m: Machine, pattern: Plain | undefined, flags: Plain | undefined): Instance | undefined {
  const source = decoded(pattern);
  if (is(source, 'instance')) return source;
  if (typeof source !== 'string' || isVague(source) || isVague(flags)) return undefined;
  m.spend(10 + source.length);
  const letters = (['A', 'I', 'M', 'S', 'X'] as const).filter((flag) => Number(flags) & flagBits[flag]);
  const regex = parseRegex(source, letters.join('').toLowerCase() + (is(pattern, 'bytes') ? 'a' : ''));
  if (!regex) return undefined;
  const methods = Object.entries(operations).map(([name, [parameters, work]]) => {
    const method: NativeFunction = (_, given, keywords) => {
      const written = argumentsOf(m, given, keywords, parameters);
      const args = written.map(decoded);
      // The result is unknown with `pos` or `endpos`, or with a count that is unknown or negative.
      const count = args.length > 1 ? args.at(-1) : 0;
      if (given.length > args.length || keywords.has('pos') || isVague(count) || Number(count) < 0)
        return unknown();
      const subject = written[parameters.split(' ').indexOf('string')];
      const text = decoded(subject);
      if (typeof text !== 'string' || isVague(text)) return unknown();
      const matcher = new Matcher(
        regex,
        text,
        m.tree.limits['evaluator-steps'] * shareOfLimit * matcherStepsPerStep,
      );
      const matching = { m, regex, text, matcher, isBytes: is(subject, 'bytes') };
      const result = inTypeOfText(matching, work(matching, args));
      m.spend(matcher.steps / matcherStepsPerStep);
      return matcher.gaveUp ? unknown() : result;
    };
    return [name, native(method)] as const;
  });
  return { kind: 'instance', attributes: new Map(methods) };
}

/** `re.search(pattern, ...)` is `re.compile(pattern).search(...)`. */
function shortcut(name: string, parameters: string): NativeFunction {
  return (m, args, keywords) => {
    const [source, ...rest] = argumentsOf(m, args, keywords, `pattern ${parameters} flags`);
    const method = compile(m, source, rest.pop())?.attributes.get(name);
    return method === undefined
      ? unknown()
      : call(
          m,
          method,
          rest.map((arg) => arg ?? null),
        );
  };
}

export const re: LibraryPart = {
  functions: inModule('re', {
    ...Object.fromEntries(
      Object.entries(operations).map(([name, [parameters]]) => [name, shortcut(name, parameters)]),
    ),
    compile: (m, args, keywords) => {
      const [source, flags] = argumentsOf(m, args, keywords, 'pattern flags');
      return compile(m, source, flags) ?? unknown();
    },
    escape: (m, [text]) => joinTexts(m, [textOf(text).replace(/[\\^$.*+?()[\]{}|#&~ \t-\r-]/g, '\\$&')]),
  }),
  values: Object.fromEntries(Object.entries(flagBits).map(([name, bit]) => [`re.${name}`, () => bit])),
};
