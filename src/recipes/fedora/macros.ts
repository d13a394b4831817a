// rpm's plain macros, followed to their definitions. One that would run a command or Lua is unknown.
import { ecosystemOf } from '../../ecosystems/registry.js';
import { lookUp } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { about } from '../../support/shipped.js';
import { literalPiece, traced } from '../traced.js';
import type { Piece, Span, Traced } from '../types.js';

interface Definition {
  /** Plain text for a macro that the distribution defines. */
  body: Span | string;
  /** What the name means within the body itself. */
  earlier?: Definition;
}

const deepestMacro = 20;
const mostSteps = 2_000_000;

/** As in the newest Fedora. `%{fedora}` only has to be higher than any number that a spec compares it with. */
const predefined = {
  nil: '',
  fedora: '999',
  python3_pkgversion: '3',
  python3_version: ecosystemOf('fedora').defaultPython,
  _isa: '',
  _bindir: '/usr/bin',
  _sbindir: '/usr/bin',
};

/** The distribution's macros that take arguments, given those and the way to look up another macro. */
const functions: Record<
  string,
  (words: string[], macro: (name: string) => string | undefined) => string | undefined
> = {
  pypi_source([given, version, ending = 'tar.gz'], macro) {
    const name = given ?? macro('srcname') ?? macro('pypi_name') ?? macro('name');
    const release = version ?? macro('pypi_version') ?? macro('version')?.replaceAll('~', '');
    return (
      name && release && `${about().pypi}/packages/source/${name[0]}/${name}/${name}-${release}.${ending}`
    );
  },
  py3_dist: (words) => words.map((word) => (/^[a-z]/i.test(word) ? `python3dist(${word})` : word)).join(' '),
  version_no_tilde: ([separator = '-'], macro) =>
    macro('version')?.replaceAll('~', separator.replace(/['"]/g, '')),
  forgesource(_, macro) {
    const [url, ref] = [macro('forgeurl'), macro('commit') ?? macro('tag') ?? `v${macro('version')}`];
    const repository = /\/\/github\.com\/[^/]+\/([^/]+)\/?$/.exec(url ?? '')?.[1];
    const name = ref.replace(/^v(?=\d)/, '').replace(`${repository}-`, '');
    return repository && `${url?.replace(/\/$/, '')}/archive/${ref}/${repository}-${name}.tar.gz`;
  },
};

export class Macros {
  readonly #text: string;
  readonly #definitions = new Map<string, Definition>();
  #steps = 0;

  constructor(text: string) {
    this.#text = text;
    for (const [name, body] of Object.entries(predefined)) this.define(name, body);
  }

  define(name: string, body: Span | string): void {
    this.#definitions.set(name, { body, earlier: this.#definitions.get(name) });
  }

  undefine(name: string): void {
    this.#definitions.delete(name);
  }

  has(name: string): boolean {
    return this.#definitions.has(name);
  }

  expand(span: Span): Traced {
    return traced(span, this.#pieces(span, []));
  }

  valueOf(name: string, open: readonly Definition[] = []): string | undefined {
    const pieces = this.#body(name, open);
    return pieces?.every(({ isUnknown }) => !isUnknown) ? pieces.map(({ text }) => text).join('') : undefined;
  }

  #pieces(span: Span, open: readonly Definition[]): Piece[] {
    const pieces: Piece[] = [];
    const source = this.#text.slice(span.start, span.end);
    this.#spend(source.length + 1);
    for (let at = 0; at < source.length; ) {
      const sign = source.indexOf('%', at);
      const plainEnd = sign < 0 ? source.length : sign;
      if (plainEnd > at)
        pieces.push(
          literalPiece(this.#text, { ...span, start: span.start + at, end: span.start + plainEnd }),
        );
      if (sign < 0) break;
      at = endOfMacro(source, sign);
      const reference = { ...span, start: span.start + sign, end: span.start + at };
      const inner = this.#macro(reference, open) ?? [{ text: source.slice(sign, at), isUnknown: true }];
      this.#spend(inner.length);
      for (const piece of inner) pieces.push({ ...piece, reference });
    }
    return pieces;
  }

  #macro(reference: Span, open: readonly Definition[]): Piece[] | undefined {
    const written = this.#text.slice(reference.start, reference.end);
    if (/^%%?$/.test(written)) return [{ text: '%' }];
    const [heading, brace, flags = '', name = '', separator] =
      /^%(\{?)([!?]*)(\w+)(:|\s|)/.exec(written) ?? [];
    if (heading === undefined || (brace && !written.endsWith('}'))) return undefined;
    const rest = {
      ...reference,
      start: reference.start + heading.length,
      end: reference.end - (brace ? 1 : 0),
    };
    const inside = [...open, { body: '' }];
    if (inside.length > deepestMacro) return undefined;

    if (flags.includes('?')) {
      if (this.has(name) === flags.includes('!')) return [];
      return separator === ':' ? this.#pieces(rest, inside) : (this.#body(name, open) ?? []);
    }
    // The forge macros take the version from version0, and add to it only for a snapshot.
    if (name === 'forgeversion' && !this.has('commit')) return this.#body('version0', open);
    if (this.has(name) && !separator) return this.#body(name, open);
    const argument = traced(rest, this.#pieces(rest, inside));
    if (name === 'expand' || name === 'shrink') return argument.pieces;
    if (!argument.isKnown) return undefined;
    const words = argument.value.split(/\s+/).filter(Boolean);
    if (name === 'lower') return [{ text: argument.value.toLowerCase() }];
    if (name === 'with' || name === 'without' || name === 'defined' || name === 'undefined') {
      const isSet = this.has(`${name.startsWith('with') ? 'with_' : ''}${words[0]}`);
      return [{ text: isSet === (name === 'with' || name === 'defined') ? '1' : '0' }];
    }
    const text = lookUp(functions, name)?.(words, (other) => this.valueOf(other, inside));
    return text ? [{ text }] : undefined;
  }

  #body(name: string, open: readonly Definition[]): Piece[] | undefined {
    let definition = this.#definitions.get(name);
    while (definition && open.includes(definition)) definition = definition.earlier;
    if (!definition) return undefined;
    const { body } = definition;
    return typeof body === 'string' ? [{ text: body }] : this.#pieces(body, [...open, definition]);
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > mostSteps)
      throw new InputError('its macros expand without end', 'Check the %global and %define lines.');
  }
}

const closers: Record<string, string> = { '{': '}', '(': ')', '[': ']' };

/** The end of the macro whose `%` is at `sign`. Without braces, one that takes arguments has the rest of the line. */
export function endOfMacro(text: string, sign: number): number {
  const opener = text.charAt(sign + 1);
  const closer = lookUp(closers, opener);
  if (closer === undefined) {
    const word = /%(?:%|[!?]*[A-Za-z_]\w*|)/y;
    word.lastIndex = sign;
    const [found = '%'] = word.exec(text) ?? [];
    const takesLine = found === '%pypi_source' || found === '%py3_dist';
    return takesLine ? (text.indexOf('\n', sign) + 1 || text.length + 1) - 1 : sign + found.length;
  }
  let depth = 0;
  for (let at = sign + 1; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at + 1;
  }
  return text.length;
}
