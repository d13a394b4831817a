// debian/control's paragraphs, fields and relations, with their places.

import { fromDebianVersion } from '../../standards/debian-version.js';
import type { Specifier, VersionOperator } from '../../standards/types.js';
import { lookUp } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { clauseOf } from '../bounds.js';
import { allOrNone } from '../certain.js';
import { linesOf } from '../lines.js';
import { projectsCalled } from '../projects.js';
import { within } from '../traced.js';
import type { RecipeDependency, Span } from '../types.js';

export interface ControlField {
  name: string;
  /** From after the colon to the end of its last line. */
  span: Span;
  /** The same text, with comment lines turned into spaces. */
  value: string;
}

/** By the fields' names in lower case. */
export type Paragraph = Map<string, ControlField>;

export interface Relation extends RecipeDependency {
  field: ControlField;
  /** The name with any `:any`, then the restriction, then what follows it: `[amd64] <!nocheck>`. */
  parts: { name: string; restriction: string; rest: string };
}

export function paragraphsOf(file: string, text: string): Paragraph[] {
  const blanked = text.replace(/^#.*/gm, (comment) => ' '.repeat(comment.length));
  const paragraphs: Paragraph[] = [new Map()];
  let field: ControlField | undefined;
  for (const [index, { text: line, span }] of linesOf(file, text).entries()) {
    if (line.startsWith('#')) continue;
    const name = /^([^\s:]+):/.exec(line)?.[1];
    if (line === '') {
      field = undefined;
      paragraphs.push(new Map());
    } else if (name !== undefined) {
      field = { name, span: within(span, name.length + 1, line.length), value: '' };
      paragraphs.at(-1)?.set(name.toLowerCase(), field);
    } else if (field && /^\s/.test(line)) field.span.end = span.end;
    else throw new InputError(`line ${index + 1} is neither a field nor the rest of one`, 'Mend that line.');
  }
  for (const each of paragraphs.flatMap((paragraph) => [...paragraph.values()]))
    each.value = blanked.slice(each.span.start, each.span.end);
  return paragraphs.filter(({ size }) => size > 0);
}

/** The entries between a field's commas. */
export function entriesOf({ value, span }: ControlField): { text: string; span: Span }[] {
  return [...value.matchAll(/[^\s,][^,]*/g)].map(({ 0: found, index }) => {
    const text = found.trimEnd();
    return { text, span: within(span, index, index + text.length) };
  });
}

export function relationsIn(field: ControlField, section: string): Relation[] {
  return entriesOf(field).flatMap(({ text, span }) => {
    const alternatives = text.split('|').slice(0, 20);
    return alternatives.flatMap((alternative): Relation[] => {
      const [, name, bare, restriction = '', rest = ''] =
        /^(([a-z\d][a-z\d+.-]*)(?::\w+)?)(\s*\([^()]*\))?(.*)$/s.exec(alternative.trim()) ?? [];
      if (name === undefined || bare === undefined) return [];
      const project = /^python3-(?!all\b|dev$)(.+)/.exec(bare)?.[1];
      return [
        {
          package: bare,
          projects: project === undefined ? [] : projectsCalled(project),
          section,
          specifiers: alternatives.length === 1 ? boundsIn([restriction]) : undefined,
          condition: /\[[^\]]*\]/.exec(rest)?.[0],
          isEnclosed: false,
          span,
          field,
          parts: { name, restriction, rest },
        },
      ];
    });
  });
}

const operators: Record<string, VersionOperator> = {
  '>=': '>=',
  '>>': '>',
  '<=': '<=',
  '<<': '<',
  '=': '==',
};

/** Restrictions such as `(>= 1:2.0~)`, by upstream's versions. */
export function boundsIn(restrictions: readonly string[]): Specifier[] | undefined {
  return allOrNone(
    restrictions.filter(Boolean).map((restriction) => {
      const [, sign = '', written = ''] = /([<>=]+)\s*([^\s)]+)/.exec(restriction) ?? [];
      const [operator, version] = [lookUp(operators, sign), fromDebianVersion(written)];
      return operator && version !== undefined ? clauseOf(operator, version) : undefined;
    }),
  );
}
