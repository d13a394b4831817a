// A spec as a list of lines, each with the section and the conditions that it stands under.
import { linesOf } from '../lines.js';
import { within } from '../traced.js';
import type { Span } from '../types.js';
import { endOfMacro, Macros } from './macros.js';

export interface Statement {
  /** Without its margin. A macro's braces or a backslash may carry it over several lines. */
  text: string;
  span: Span;
  /** `package` for the preamble too. */
  section: string;
  /** The line that opened the section, such as `%files -n python3-demo`; empty in the preamble. */
  heading: string;
  conditions: string[];
  /** Rawhide's default build skips it. */
  isSkipped: boolean;
  /** In lower case, for a line such as `Version: 1.0`. */
  tag?: string;
  /** What follows the tag or the first word. */
  value: Span;
}

interface Branch {
  condition: string;
  /** Undefined if only rpm could tell. */
  holds: boolean | undefined;
  /** The same, for all the earlier branches of its `%if` together. */
  anyEarlier: boolean | undefined;
}

const sectionStart =
  /^%(package|description|prep|generate_buildrequires|conf|build|install|check|clean|files|changelog|patchlist|sourcelist|pre|post|preun|postun|pretrans|posttrans)(?=\s|$)/;

const deepestCondition = 50;

export function statementsOf(file: string, text: string): { statements: Statement[]; macros: Macros } {
  const macros = new Macros(text);
  const statements: Statement[] = [];
  const branches: Branch[] = [];
  let [section, heading, resume] = ['package', '', 0];
  for (const line of linesOf(file, text)) {
    const margin = line.text.search(/\S/);
    if (line.span.start < resume || margin < 0 || line.text[margin] === '#') continue;
    const start = line.span.start + margin;
    resume = section === 'changelog' ? line.span.end : endOfStatement(text, start);
    const whole = text.slice(start, resume).trimEnd();
    const span = { file, start, end: start + whole.length };
    const [tagged, tag] =
      (section === 'package' && /^([A-Za-z]+\d*)(?:\([\w,]+\))?\s*:\s*/.exec(whole)) || [];
    const value = within(span, (tagged ?? /^\S*\s*/.exec(whole)?.[0] ?? '').length, whole.length);
    if (followConditional(whole, value, branches, macros)) continue;

    const opened = sectionStart.exec(whole)?.[1];
    if (opened) [section, heading] = [opened, whole];
    const around = branches.slice(0, deepestCondition);
    const statement = {
      text: whole,
      span,
      section,
      heading,
      conditions: around.map(({ condition }) => condition),
      isSkipped: around.some(({ holds }) => holds === false),
      tag: tag?.toLowerCase(),
      value,
    };
    statements.push(statement);
    if (!statement.isSkipped)
      define(
        statement,
        macros,
        around.some(({ holds }) => holds === undefined),
      );
  }
  return { statements, macros };
}

function endOfStatement(text: string, start: number): number {
  const isDefinition = /^%(?:global|define|\{)/.test(text.slice(start, start + 7));
  const next = /%|\\\r?\n|\n/g;
  next.lastIndex = start;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    if (found[0] === '\n') return found.index;
    if (found[0] === '%' && isDefinition) next.lastIndex = endOfMacro(text, found.index);
  }
  return text.length;
}

function followConditional(line: string, value: Span, branches: Branch[], macros: Macros): boolean {
  const word = /^%(?:(?:el)?if(?:n?arch|n?os)?|else|endif)(?![\w])/.exec(line)?.[0];
  if (word === undefined) return false;
  const last = word.startsWith('%e') ? branches.pop() : undefined;
  if (word === '%endif') return true;
  const expression = /if$/.test(word) ? macros.expand(value) : undefined;
  const own = word === '%else' ? true : expression?.isKnown ? truthOf(expression.value) : undefined;
  const anyEarlier = last ? either(last.anyEarlier, last.holds) : false;
  const holds = anyEarlier === true || own === false ? false : anyEarlier === false ? own : undefined;
  branches.push({
    condition: word === '%else' ? `not (${last?.condition.slice(0, 200)})` : line,
    holds,
    anyEarlier,
  });
  return true;
}

function either(a: boolean | undefined, b: boolean | undefined): boolean | undefined {
  return a || b || (a === false && b === false ? false : undefined);
}

/** Numbers, compared and joined by `!`, `&&` and `||`. */
function truthOf(expression: string): boolean | undefined {
  const alternatives = expression.split('||').map((all) => all.split('&&').map(comparison));
  if (alternatives.flat().includes(undefined)) return undefined;
  return alternatives.some((all) => all.every(Boolean));
}

function comparison(text: string): boolean | undefined {
  const [, not, left, operator = '!=', right = '0'] =
    /^(!?)(\d+)(?:([<>]=?|[=!]=)(\d+))?$/.exec(text.replace(/\s/g, '')) ?? [];
  if (left === undefined) return undefined;
  const sign = '<=>'.charAt(Math.sign(Number(left) - Number(right)) + 1);
  const holds = operator === '!=' ? sign !== '=' : operator.includes(sign);
  return holds !== (not === '!');
}

/** Under a condition that we cannot evaluate, a definition never replaces an earlier one. */
function define({ text, span, heading, tag, value }: Statement, macros: Macros, isInDoubt: boolean): void {
  const set = (name: string, body: Span | string): void => {
    if (!isInDoubt || !macros.has(name)) macros.define(name, body);
  };
  if (tag !== undefined && heading === '' && ['name', 'version', 'url', 'summary', 'epoch'].includes(tag))
    set(tag, value);

  const [opening, name] = /^%(?:global|define)\s+(\w+)\s+/.exec(text) ?? [];
  if (opening && name) set(name, within(span, opening.length, text.length));
  const [fallback, unset] = /^%\{(?:!\?|\?!)(\w+):\s*%(?:global|define)\s+\1\s+(?=.*\}$)/.exec(text) ?? [];
  if (fallback && unset && !macros.has(unset))
    set(unset, within(span, fallback.length, text.slice(0, -1).trimEnd().length));

  const [, kind, option, setting] = /^%bcond(_without|)\s+(\w+)\s*(.*)/.exec(text) ?? [];
  if (option && (kind || setting !== '0')) set(`with_${option}`, '1');
  const removed = /^%undefine\s+(\w+)/.exec(text)?.[1];
  if (removed) macros.undefine(removed);
}
