import type { Tree as SyntaxTree } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Statement } from './ast.js';
import { outlineOf, topLevelStatements } from './outline.js';
import { Source } from './source.js';
import { convertBlock } from './statements.js';

export interface Allowance {
  nesting: number;
  /** Takes the evaluator's steps for the work ahead, and throws if they have run out. */
  spend(steps: number): void;
}

const stepsPerCharacter = 3;
/** Recovering from errors can be that much slower. */
const stepsPerFaultyCharacter = 40;

const strictParser = parser.configure({ strict: true });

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

/** What cannot be read is left out. `firstLine` is the number of the text's first line. */
export function parsePython(text: string, allowance: Allowance, firstLine = 1): Statement[] {
  allowance.spend(100 + text.length / 8);
  const { code, bodies } = outlineOf(`${text}\n`);
  const bodyAt = (line: number): Statement[] | undefined => {
    const body = bodies.get(line - firstLine + 1);
    if (!body) return undefined;
    // Under a heading of its own, the body may keep its indentation.
    const [heading, ...strays] = parsePython(`if 1:\n${body.code}`, allowance, firstLine + body.line - 2);
    return heading?.type === 'if' ? [...(heading.branches[0]?.body ?? []), ...strays] : strays;
  };
  const convert = (parsed: string, tree: SyntaxTree, line: number): Statement[] =>
    convertBlock(
      new Source(parsed, { nesting: allowance.nesting, firstLine: firstLine + line - 1, bodyAt }),
      tree.topNode,
    );
  const whole = parseStrictly(code, allowance);
  if (whole) return convert(code, whole, 1);
  // An error then costs no more than the statement that has it.
  return topLevelStatements(code).flatMap(({ code: statement, line }) => {
    const sound = parseStrictly(statement, allowance);
    if (sound) return convert(statement, sound, line);
    const rewritten = rewrites.reduce(
      (so, [pattern, replacement]) => so.replace(pattern, replacement),
      statement,
    );
    return convert(
      rewritten,
      parseStrictly(rewritten, allowance) ?? parseWithErrors(rewritten, allowance),
      line,
    );
  });
}

function parseStrictly(code: string, allowance: Allowance): SyntaxTree | undefined {
  allowance.spend(50 + code.length * stepsPerCharacter);
  try {
    return strictParser.parse(code);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function parseWithErrors(code: string, allowance: Allowance): SyntaxTree {
  allowance.spend(code.length * stepsPerFaultyCharacter);
  return parser.parse(code);
}
