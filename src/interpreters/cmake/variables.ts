import { unique } from '../../support/collections.js';
import type { Exit, Flow } from '../shared/flow.js';
import type { BuildVariation } from '../shared/types.js';
import type { Word } from './parser.js';

/** Stands in a string for a part that could not be worked out. */
export const unknownText = '\0';

export interface Variable {
  text: string;
  /** What would reverse it as a condition. */
  reversedBy?: BuildVariation[] | undefined;
  /** The option whose value this still is. */
  option?: string;
}

/** An argument after expansion. One that was a lone `${NAME}` keeps that variable's variations. */
export interface Argument extends Variable {
  quoted: boolean;
}

export function isKnown(text: string): boolean {
  return !text.includes(unknownText);
}

export function itemsOf(list: string): string[] {
  return list.split(';').filter((item) => item !== '');
}

/** Lists that share a start were appended to and are united; other values that differ are unknown. */
export function mergeVariables(a: Variable | undefined, b: Variable | undefined): Variable {
  const [left, right] = [itemsOf(a?.text ?? ''), itemsOf(b?.text ?? '')];
  if (a?.text === b?.text) return { text: a?.text ?? '' };
  const items = unique([...left, ...right]);
  const areFiles = items.every((item) => /\.[a-z]+$/i.test(item));
  return { text: left[0] === right[0] || areFiles ? items.join(';') : unknownText };
}

const cached = 'cache ';
const forParent = 'parent ';

/** CMake's scopes and its cache, kept in a Flow so that a branch read on trial leaves no trace. */
export class Variables {
  /** In lower case. What these packages define besides `_FOUND` is unknown rather than empty. */
  readonly packages = new Set<string>();

  constructor(private readonly flow: Flow<Variable>) {}

  get(name: string): Variable | undefined {
    const value = this.flow.get(name) ?? this.flow.get(cached + name);
    if (value) return value;
    const isForeign =
      this.packages.has(name.split('_', 1)[0]?.toLowerCase() ?? '') || /^CMAKE_\w*VERSION$/.test(name);
    return isForeign && !name.endsWith('_FOUND') ? { text: unknownText } : undefined;
  }

  text(name: string): string {
    return this.get(name)?.text ?? '';
  }

  set(name: string, value: Variable | string | undefined): void {
    this.flow.set(name, typeof value === 'string' ? { text: this.flow.charge(value) } : value);
  }

  setInParent(name: string, value: Variable): void {
    this.flow.set(forParent + name, value);
  }

  cached(name: string): Variable | undefined {
    return this.flow.get(cached + name);
  }

  setCached(name: string, value: Variable | undefined): void {
    this.flow.set(cached + name, value);
  }

  /** The scope of a function or a folder. */
  scope(block: () => Exit): Exit {
    const { exit, assigned } = this.flow.scoped(() => this.flow.nested(block));
    for (const [name, value] of assigned) {
      if (name.startsWith(cached)) this.flow.set(name, value);
      else if (name.startsWith(forParent)) this.flow.set(name.slice(forParent.length), value);
    }
    return exit === 'error' ? exit : undefined;
  }

  expand(words: Word[]): Argument[] {
    return words.flatMap(({ text, form }): Argument[] => {
      this.flow.step(1 + (text.length >> 4));
      if (form === 'bracket') return [{ text, quoted: true }];
      const name = /^\$\{(\w+)\}$/.exec(text)?.[1];
      const expanded = { ...(name === undefined ? {} : this.get(name)), text: this.substitute(text) };
      if (form === 'quoted') return [{ ...expanded, quoted: true }];
      const items = itemsOf(expanded.text);
      this.flow.step(items.length >> 1);
      return items.map((item) => ({ ...expanded, text: item, quoted: false }));
    });
  }

  /** References nest, as in `${${NAME}_DIR}`. The environment is taken as empty. */
  private substitute(text: string): string {
    if (!/[$\\]/.test(text)) return text;
    const outer: { before: string; opener: string }[] = [];
    let current = '';
    for (const [piece] of text.matchAll(/\$(?:ENV|CACHE)?\{|\\.|[^$\\}]+|./gs)) {
      const reference = piece === '}' ? outer.pop() : undefined;
      if (reference) {
        const value = isKnown(current) ? this.text(current) : unknownText;
        current = reference.before + (reference.opener === '$ENV{' ? '' : this.flow.charge(value));
      } else if (piece.startsWith('$') && piece.endsWith('{')) {
        outer.push({ before: current, opener: piece });
        current = '';
      } else {
        current += piece === '\\n' ? '\n' : piece.replace(/^\\/, '');
      }
    }
    return current;
  }
}
