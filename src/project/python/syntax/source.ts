import type { SyntaxNode } from '@lezer/common';
import type { Statement } from './ast.js';

interface Setting {
  nesting: number;
  firstLine: number;
  /** The body of the function on a line, if it was cut out of the text. */
  bodyAt(line: number): Statement[] | undefined;
}

/** The text behind a Lezer tree, while the tree is converted. */
export class Source {
  readonly bodyAt: Setting['bodyAt'];
  private readonly firstLine: number;
  private readonly text: string;
  private readonly lineStarts: number[] = [0];
  private room: number;

  constructor(text: string, { nesting, firstLine, bodyAt }: Setting) {
    this.firstLine = firstLine;
    this.bodyAt = bodyAt;
    this.text = text;
    this.room = nesting;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  textOf({ from, to }: { from: number; to: number }): string {
    return this.text.slice(from, to);
  }

  lineOf({ from }: { from: number }): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= from) low = middle;
      else high = middle;
    }
    return low + this.firstLine;
  }

  /** Converts one level further down, or gives undefined past the limit on nesting. */
  nested<T>(convert: () => T): T | undefined {
    if (this.room <= 0) return undefined;
    this.room--;
    const converted = convert();
    this.room++;
    return converted;
  }
}

/** Without comments and error nodes. */
export function childrenOf(node: SyntaxNode | undefined): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (!child.type.isError && child.name !== 'Comment') children.push(child);
  }
  return children;
}

/** The children of a bracketed node, without the brackets. */
export function contentsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  return childrenOf(node).filter(({ name }) => !'()[]{}'.includes(name));
}

/** The runs of nodes between separators, empty ones included. */
export function splitAt(nodes: SyntaxNode[], separator: string): SyntaxNode[][] {
  const runs: SyntaxNode[][] = [[]];
  for (const node of nodes) {
    if (node.name === separator) runs.push([]);
    else runs.at(-1)?.push(node);
  }
  return runs;
}

export function commaSeparated(nodes: SyntaxNode[]): SyntaxNode[][] {
  return splitAt(nodes, ',').filter((run) => run.length > 0);
}
