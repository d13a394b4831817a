import type { Selector, Tree } from '../../sources/types.js';

// A source file states its licence in a comment near its top.

/** By path, what `noticesAtHead` gives. */
export type Heads = ReadonlyMap<string, string[]>;

const headLength = 8 * 1024;

const slashComments = /\/\*[\s\S]*?(?:\*\/|(?![\s\S]))|(?:^[ \t]{0,9}\/\/.*\n{1,2})+/gm;
const styles: [files: RegExp, comments: RegExp][] = [
  [/\.(?:py|pyi|pyx|pxd|pxi)(?:\.(?:in|tp))?$/, /(?:^#.*\n{1,2})+|^[ru]?("""|''')[\s\S]*?\1/gm],
  [
    /\.(?:c|cc|cpp|cxx|cuh?|go|h|hh|hpp|hxx|i|inc|inl|ipp|proto|rs|S|m?js|s?css|ts)(?:\.(?:in|src))?$/,
    slashComments,
  ],
  [/\.(?:sh|toml|ya?ml)$|^(?:bin|scripts)\/[^/.]+$/, /(?:^#.*\n{1,2})+/gm],
  [/\.(?:f|f77|f90|f95|for)$/i, /(?:^(?:[cC*]| {0,9}!).*\n)+/gm],
  [/\.sql$/, /(?:^--.*\n{1,2})+/gm],
  [/\.(?:dtd|html?|j2|jinja2?|rng|svg|xml|xsd|xslt?)$/, /<!--[\s\S]*?(?:-->|$)|\{#[\s\S]*?(?:#\}|$)/g],
];

/** Most heads have none of these, and are dismissed without being decoded. */
const licenseWord = /licen[cs]e|permission|redistribution|public domain|blessing|commercial|proprietary/i;

const keepHead = (bytes: Buffer): Buffer => Buffer.from(bytes.subarray(0, headLength));

/** For the sources that no other reader keeps. */
export const sourceHeads: Selector = (path) =>
  styles.some(([files]) => files.test(path)) ? keepHead : undefined;

/** The comments at the head of a source file that may speak of a licence, without their comment marks. */
export function noticesAtHead(tree: Tree, path: string): string[] {
  if (tree.has(`${path}.license`)) return [tree.text(`${path}.license`) ?? ''];
  const comments = styles.find(([files]) => files.test(path))?.[1];
  const bytes = comments && tree.excerpt(path);
  if (!comments || !bytes) return [];
  return [...commentsAtHead(bytes, comments), ...laterTags(bytes)];
}

/** A piece that was taken from elsewhere may have a tag of its own, anywhere in a file that is kept whole. */
function laterTags(bytes: Buffer): string[] {
  const start = bytes.indexOf('SPDX-SnippetBegin');
  const rest = start < 0 ? '' : bytes.toString('utf8', start);
  return (
    rest.match(/(?<=^[ \t]{0,40}(?:#|\/\/|\/?\*) ?)SPDX-License-Identifier:.{1,200}/gm)?.slice(0, 20) ?? []
  );
}

function commentsAtHead(bytes: Buffer, comments: RegExp): string[] {
  if (!licenseWord.test(bytes.toString('latin1', 0, headLength))) return [];
  const head = bytes.toString('utf8', 0, headLength).replaceAll('\r', '').replace(/^#!.*/, '');
  return (head.match(comments) ?? [])
    .filter((comment) => licenseWord.test(comment) || /copyright/i.test(comment))
    .map((comment) =>
      comment.replace(
        /^[ \t]{0,9}(?:\/\*+!?|\*+\/?|\/\/+|#+|<!--|\{#|--(?![->])|!|[cC](?= |$)) ?|\*\/$|-->$|#\}$|"""/gm,
        '',
      ),
    );
}
