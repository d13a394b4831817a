// The files of mappings/logs/ say what each key means.

import { groupBy, lazy } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import type { ProblemKind, Stage } from './types.js';

interface Pattern<Expression = RegExp> {
  cue: string;
  match: Expression;
  list?: Expression;
  name?: string;
  detail?: string;
  remedy?: string[];
  above?: true;
}

interface Advice {
  cause: string;
  next: string;
}

interface Shipped {
  prefixes: string[];
  compilers: Record<string, string>;
  stages: Record<Stage, Pattern<string>[]>;
  problems: Record<ProblemKind, Advice & { pattern?: Pattern<string>[] }>;
}

export type ProblemPattern = Pattern & { kind: ProblemKind };

interface LogRules {
  prefix: RegExp;
  /** DepURLs, by the name of a program or header. */
  compilers: Record<string, string>;
  /** By cue. */
  stages: Map<string, (Pattern & { stage: Stage })[]>;
  problems: Map<string, ProblemPattern[]>;
  advice: Record<ProblemKind, Advice>;
}

export const logRules = lazy((): LogRules => {
  const { prefixes, compilers, stages, problems } = shippedJson<Shipped>('data/logs.json');
  const marks = Object.entries(stages).flatMap(([stage, patterns]) =>
    patterns.map((pattern) => ({ ...compiled(pattern), stage: stage as Stage })),
  );
  const signs = Object.entries(problems).flatMap(([kind, { pattern: patterns = [] }]) =>
    patterns.map((pattern) => ({ ...compiled(pattern), kind: kind as ProblemKind })),
  );
  return {
    prefix: new RegExp(`^${prefixes.map((prefix) => `(?:${prefix})?`).join('')}`),
    stages: groupBy(marks, ({ cue }) => cue),
    problems: groupBy(signs, ({ cue }) => cue),
    advice: problems,
    compilers,
  };
});

function compiled({ match, list, ...rest }: Pattern<string>): Pattern {
  return { ...rest, match: new RegExp(match ?? ''), list: list === undefined ? undefined : new RegExp(list) };
}
