import type { Tree as SyntaxTree } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Statement } from './ast.js';
import { outlineOf } from './outline.js';
import { Source } from './source.js';
import { convertBlock } from './statements.js';

/** Python 2's statements, and the valid forms that Lezer stumbles over, each put into one that it reads. */
const rewrites: [RegExp, string][] = [
  [/(^|:)([ \t]{0,80})print[ \t]{0,9}>>/gm, '$1$2_ ='],
  [/(^|:)([ \t]{0,80})print(?=[ \t]{1,9}[^\s(=]|["'])/gm, '$1$2_ ='],
  [/^([ \t]{0,80})exec ([^\n#]{1,200}) in ([\w(), ]{1,80})$/gm, '$1exec($2, $3)'],
  [/^([ \t]{0,80})exec ([^\n#]{1,200})$/gm, '$1exec($2)'],
  [/\byield(?=[ \t]{0,80}(?:#|$))/gm, 'yield None'],
  [/ as \([\w, ]{1,200}\):$/gm, ':'],
  [/(?<=[\s(=]\d{1,9})\.(?=[\s),])/g, '.0'],
  [/\bwith \((?=[^\n]{1,200}\)\.)/g, 'with __same__('],
  [/\f/g, ''],
];

/** Never fails: what cannot be read is left out. `firstLine` is the number of the text's first line. */
export function parsePython(text: string, nesting: number, firstLine = 1): Statement[] {
  const { code, bodies } = outlineOf(`${text}\n`);
  const bodyAt = (line: number): Statement[] | undefined => {
    const body = bodies.get(line - firstLine + 1);
    if (!body) return undefined;
    // Under a heading of its own, the body may keep its indentation.
    const statements = parsePython(`if 1:\n${body.code}`, nesting, firstLine + body.line - 2);
    return statements.flatMap((each, index) =>
      index === 0 && each.type === 'if' ? (each.branches[0]?.body ?? []) : [each],
    );
  };
  const [parsed, tree] = parseLeniently(code);
  return convertBlock(new Source(parsed, { nesting, firstLine, bodyAt }), tree.topNode);
}

function parseLeniently(code: string): [string, SyntaxTree] {
  const tree = parser.parse(code);
  const rewritten = hasErrors(tree)
    ? rewrites.reduce((so, [pattern, replacement]) => so.replace(pattern, replacement), code)
    : code;
  return rewritten === code ? [code, tree] : [rewritten, parser.parse(rewritten)];
}

function hasErrors(tree: SyntaxTree): boolean {
  const cursor = tree.cursor();
  while (cursor.next()) if (cursor.type.isError) return true;
  return false;
}
