import type { SyntaxNode } from '@lezer/common';
import { lookUp } from '../../../support/collections.js';
import type { Expression, ExpressionShape, Replacement } from './ast.js';
import { childrenOf, contentsOf, type Source } from './source.js';

const escapes: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

type Convert = (node: SyntaxNode | undefined) => Expression;

/** A string, an f-string, or several side by side. Bytes count as text. */
export function convertString(source: Source, node: SyntaxNode, convert: Convert): ExpressionShape {
  const pieces = node.name === 'ContinuedString' ? childrenOf(node) : [node];
  const parts = pieces.flatMap((piece) => partsOf(source, piece, convert));
  return parts.every((part) => typeof part === 'string')
    ? { type: 'constant', value: parts.join('') }
    : { type: 'format', parts };
}

function partsOf(source: Source, node: SyntaxNode, convert: Convert): (string | Replacement)[] {
  const [opening = '', prefix = '', quote = ''] =
    /^([a-z]{0,2})('''|"""|'|")/i.exec(source.textOf(node)) ?? [];
  const literal = (from: number, to: number): string => {
    const written = source.textOf({ from, to });
    const text = node.name === 'FormatString' ? written.replace(/([{}])\1/g, '$1') : written;
    return /r/i.test(prefix) ? text : withoutEscapes(text);
  };
  const parts: (string | Replacement)[] = [];
  let from = node.from + opening.length;
  for (const child of node.name === 'FormatString' ? node.getChildren('FormatReplacement') : []) {
    const conversion = child.getChild('FormatConversion');
    const specification = child.getChild('FormatSpec');
    parts.push(literal(from, child.from), {
      value: convert(contentsOf(child)[0]),
      conversion: conversion ? source.textOf(conversion).slice(1) : '',
      specification: specification ? source.textOf(specification).slice(1) : '',
    });
    from = child.to;
  }
  return [...parts, literal(from, node.to - quote.length)];
}

function withoutEscapes(text: string): string {
  return text.replace(
    /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[0-7]{1,3}|.)/gs,
    (all, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
      if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
      return lookUp(escapes, code) ?? all;
    },
  );
}
