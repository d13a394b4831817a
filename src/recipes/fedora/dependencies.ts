import type { Specifier, VersionOperator } from '../../standards/types.js';
import { upstreamVersion } from '../../targets/fedora/versions.js';
import { clauseOf } from '../bounds.js';
import { allOrNone } from '../certain.js';
import { projectsCalled } from '../projects.js';
import { within } from '../traced.js';
import type { RecipeDependency, Span } from '../types.js';
import { endOfMacro, type Macros } from './macros.js';
import type { Statement } from './statements.js';

export interface SpecDependency extends RecipeDependency {
  statement: Statement;
  /** The name as it is written, macros and all. */
  written: string;
}

const longestDependency = 400;
const operator = /^(?:[<>]=?|==?)$/;

/** The entries of one tag: `a b >= 1, (c >= 1 with c < 2)`. */
export function dependenciesIn(
  statement: Statement,
  section: string,
  macros: Macros,
  unread: (span: Span) => void,
): SpecDependency[] {
  const { text, span: whole, conditions } = statement;
  const textAt = ({ start, end }: Span): string => text.slice(start - whole.start, end - whole.start);
  const words = wordsIn(textAt(statement.value), statement.value).reverse();
  const entries: SpecDependency[] = [];
  for (let word = words.pop(); word; word = words.pop()) {
    const next = words.at(-1);
    const bound = next && operator.test(textAt(next)) ? words.splice(-2) : [];
    const span = { ...word, end: bound[0]?.end ?? word.end };
    const { value, isKnown } = macros.expand(span);
    if (Math.max(value.length, span.end - span.start) > longestDependency) {
      unread(span);
      continue;
    }
    const written = /^\(*((?:%\{[^{}]*\}|\S)+)/.exec(textAt(word))?.[1] ?? '';
    const names =
      value.match(
        /(?<![<>=]\s*)(?<=^|[\s(])(?!(?:with|without|or|and|if|unless|else)\b)[A-Za-z/][^\s()<>=]*(?:\([^\s()]*\))?/g,
      ) ?? [];
    const [name] = names;
    // Subpackages require one another by %{version} and %{release}.
    if (!isKnown && !/%\{?\??(?:release|evr)\b/.test(value)) unread(span);
    if (name === undefined || name.includes('%')) continue;
    const isPlain =
      isKnown && names.every((each) => each === name) && !/\s(?:without|or|if|unless)\s/.test(value);
    for (const each of isPlain ? [name] : names.slice(0, 20)) {
      entries.push({
        package: each,
        projects: projectsOf(each),
        section,
        specifiers:
          isPlain && !/py3_dist.*[<>=].*\}|^%py3_dist/.test(textAt(word)) ? boundsIn(value) : undefined,
        condition: conditions.join(', ') || undefined,
        isEnclosed: conditions.length > 0,
        span,
        statement,
        written,
      });
    }
  }
  return entries;
}

/** Between spaces and commas, outside brackets and macros. */
function wordsIn(text: string, span: Span): Span[] {
  const words: Span[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at <= text.length; ) {
    const character = text[at] ?? ' ';
    if (character === '(') depth++;
    if (character === ')') depth--;
    if (/[\s,\\]/.test(character) && (depth <= 0 || at === text.length)) {
      if (at > start) words.push(within(span, start, at));
      start = at + 1;
    }
    at = character === '%' ? endOfMacro(text, at) : at + 1;
  }
  return words;
}

function projectsOf(name: string): string[] {
  const project = /^python3[\d.]*dist\(([^[)]+)/.exec(name)?.[1];
  if (project !== undefined) return [project];
  const bare = /^python3-([\w.-]+)/.exec(name)?.[1];
  return bare === undefined || bare === 'devel' ? [] : projectsCalled(bare);
}

export function boundsIn(dependency: string): Specifier[] | undefined {
  const clauses = [...dependency.matchAll(/([<>]=?|==?)\s*([^\s()]+)/g)].map(
    ([, sign = '', written = '']) => {
      const version = upstreamVersion(written.replace(/^\d+:|-.*|~+$/g, ''));
      return version === undefined
        ? undefined
        : clauseOf(sign.replace(/^=$/, '==') as VersionOperator, version);
    },
  );
  return allOrNone(clauses);
}

/** Packagers do not write `!=`: Fedora has only one version of a package. */
export function withoutExclusions(specifiers: readonly Specifier[]): Specifier[] {
  return specifiers.filter((clause) => clause.operator !== '!=');
}
