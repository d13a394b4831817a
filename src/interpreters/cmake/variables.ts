import { matchesName } from '../../sources/globs.js';
import { unique } from '../../support/collections.js';
import type { Exit, Flow } from '../shared/flow.js';
import type { BuildVariation, Search } from '../shared/types.js';
import { builtIns } from './built-ins.js';
import type { Word } from './parser.js';

/** Stands in a string for a part that could not be worked out. */
export const unknownText = '\0';

export interface Variable {
  text: string;
  /** The variations that would reverse its truth value in a condition. */
  reversedBy?: BuildVariation[] | undefined;
  /** The option that this is the unchanged value of. */
  option?: string;
  /** Set if this is the version of what that search finds. */
  versionOf?: Search;
}

/** An argument after expansion. One that was written as just `${NAME}` keeps that variable's other fields. */
export interface Argument extends Variable {
  quoted: boolean;
}

export function isKnown(text: string): boolean {
  return !text.includes(unknownText);
}

/** A list's elements, including empty ones. A semicolon in square brackets or after a backslash is no separator. */
export function elementsOf(list: string): string[] {
  if (!/[[\\]/.test(list)) return list === '' ? [] : list.split(';');
  const elements: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at <= list.length; at++) {
    if (list[at] === '[') depth++;
    else if (list[at] === ']') depth--;
    else if (at === list.length || (list[at] === ';' && depth === 0 && list[at - 1] !== '\\')) {
      elements.push(list.slice(start, at).replaceAll('\\;', ';'));
      start = at + 1;
    }
  }
  return elements;
}

/** The elements that become arguments when a list is expanded without quotes. */
export function nonEmptyElementsOf(list: string): string[] {
  return elementsOf(list).filter((item) => item !== '');
}

/**
 * A variable's value after an unknown condition, from its values in the two branches. If they differ it is
 * unknown, but lists of files, and lists with the same first item, keep the items of both and gain an unknown
 * one.
 */
export function mergeVariables(a: Variable | undefined, b: Variable | undefined): Variable {
  const [left, right] = [nonEmptyElementsOf(a?.text ?? ''), nonEmptyElementsOf(b?.text ?? '')];
  if (a?.text === b?.text) return { text: a?.text ?? '' };
  const items = unique([...left, ...right]);
  const areFiles = items.filter(isKnown).every((item) => /\.[a-z]+$/i.test(item));
  return { text: left[0] === right[0] || areFiles ? unique([...items, unknownText]).join(';') : unknownText };
}

const cached = 'cache ';
const forParent = 'parent ';
const escapes = new Map([
  ['\\\n', ''],
  ['\\;', '\\;'],
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
]);

type Bindings = ReadonlyMap<string, Variable | string>;

/** What `unset(NAME PARENT_SCOPE)` stores, so that the variable is removed when the scope ends. */
const unset: Variable = { text: '' };

/** CMake's scopes and its cache. Both are stored in the Flow, so that it can undo the assignments of a branch. */
export class Variables {
  /**
   * The packages that were searched for, in lower case. Their variables are unknown rather than empty, except for
   * `NAME_FOUND`.
   */
  readonly packages = new Set<string>();

  /** The arguments of the running macro. `${NAME}` expands to them, but they are not variables. */
  private macroArguments: Bindings | undefined;

  constructor(private readonly flow: Flow<Variable>) {}

  get(name: string): Variable | undefined {
    const value = this.flow.get(name) ?? this.flow.get(cached + name);
    if (value) return value;
    if (!isKnown(name)) return { text: unknownText };
    const isForeign =
      this.packages.has(name.split('_', 1)[0]?.toLowerCase() ?? '') ||
      (/^(CMAKE|SKBUILD)_/.test(name) && builtIns().unknown.some((pattern) => matchesName(pattern, name)));
    return isForeign && !name.endsWith('_FOUND') ? { text: unknownText } : undefined;
  }

  text(name: string): string {
    return this.get(name)?.text ?? '';
  }

  set(name: string, value: Variable | string | undefined): void {
    this.flow.set(name, typeof value === 'string' ? { text: this.flow.spendOn(value) } : value);
  }

  setInParent(name: string, value: Variable | undefined): void {
    this.flow.set(forParent + name, value ?? unset);
  }

  cached(name: string): Variable | undefined {
    return this.flow.get(cached + name);
  }

  setCached(name: string, value: Variable | undefined): void {
    this.flow.set(cached + name, value);
  }

  inMacro(args: Bindings | undefined, body: () => Exit): Exit {
    const outer = this.macroArguments;
    this.macroArguments = args;
    const exit = body();
    this.macroArguments = outer;
    return exit;
  }

  /** The scope of a function or a folder, which starts with `bindings`. */
  scope(block: () => Exit, bindings?: Bindings): Exit {
    const { exit, assigned } = this.flow.scoped(() => {
      for (const [name, value] of bindings ?? []) this.set(name, value);
      return this.inMacro(bindings ? undefined : this.macroArguments, () => this.flow.nested(block));
    });
    for (const [name, value] of assigned) {
      if (name.startsWith(cached) || name.startsWith('ENV{')) this.flow.set(name, value);
      else if (name.startsWith(forParent))
        this.flow.set(name.slice(forParent.length), value === unset ? undefined : value);
    }
    return exit === 'error' ? exit : undefined;
  }

  expand(words: Word[]): Argument[] {
    return words.flatMap(({ text, form }): Argument[] => {
      this.flow.spend(1 + (text.length >> 4));
      if (form === 'bracket') return [{ text, quoted: true }];
      const name = /^\$\{(\w+)\}$/.exec(text)?.[1];
      const expanded = { ...(name === undefined ? {} : this.referenced(name)), text: this.substitute(text) };
      if (form === 'quoted') return [{ ...expanded, quoted: true }];
      const items = nonEmptyElementsOf(expanded.text);
      this.flow.spend(items.length >> 1);
      return items.map((item) => ({ ...expanded, text: item, quoted: false }));
    });
  }

  private referenced(name: string): Variable | undefined {
    const value = this.macroArguments?.get(name) ?? this.get(name);
    return typeof value === 'string' ? { text: value } : value;
  }

  /** References nest, as in `${${NAME}_DIR}`. The environment is taken as empty. */
  private substitute(text: string): string {
    if (!/[$\\]/.test(text)) return text;
    const outer: { before: string; opener: string }[] = [];
    let current = '';
    for (const [piece] of text.matchAll(/\$(?:ENV|CACHE)?\{|\\.|[^$\\}]+|./gs)) {
      const reference = piece === '}' ? outer.pop() : undefined;
      if (reference) {
        const name = reference.opener === '$ENV{' ? `ENV{${current}}` : current;
        const value = reference.opener === '$CACHE{' ? this.cached(name) : this.referenced(name);
        current = reference.before + this.flow.spendOn(value?.text ?? '');
      } else if (piece.startsWith('$') && piece.endsWith('{')) {
        outer.push({ before: current, opener: piece });
        current = '';
      } else {
        current += escapes.get(piece) ?? piece.replace(/^\\/, '');
      }
    }
    return current;
  }
}

/** The text, unless it has an unknown part or a generator expression. */
export function literalText(text: string | undefined): string | undefined {
  return text !== undefined && isKnown(text) && !text.includes('$<') ? text : undefined;
}
