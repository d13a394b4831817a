import type { Tree as SyntaxTree } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Statement } from './ast.js';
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
  [/\f/g, ''],
];

/** Never fails: what cannot be read is left out. Line numbers are those of `text`. */
export function parsePython(text: string, nesting: number): Statement[] {
  let code = `${text}\n`;
  let tree = parser.parse(code);
  if (hasErrors(tree)) {
    const rewritten = rewrites.reduce((so, [pattern, replacement]) => so.replace(pattern, replacement), code);
    if (rewritten !== code) [code, tree] = [rewritten, parser.parse(rewritten)];
  }
  return convertBlock(new Source(code, nesting), tree.topNode);
}

function hasErrors(tree: SyntaxTree): boolean {
  const cursor = tree.cursor();
  while (cursor.next()) if (cursor.type.isError) return true;
  return false;
}
