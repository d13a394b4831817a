import { posix } from 'node:path';
import { compareText } from '../../support/collections.js';
import { compareDotted, holds } from '../shared/order.js';
import { buildRoot } from '../shared/roots.js';
import { both, either, not, truth, versionTest } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import type { Call } from './call.js';
import { matchesPattern } from './patterns.js';
import { type Argument, elementsOf, isKnown, unknownText, type Variable } from './variables.js';

const falseConstant = /^(0|off|no|false|n|ignore|)$/i;
const trueConstant = /^(on|yes|true|y)$/i;
const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const comparison = /^(STR|VERSION_)?(EQUAL|LESS|GREATER|LESS_EQUAL|GREATER_EQUAL)$/;
const unaryTests = new Set([
  'COMMAND',
  'DEFINED',
  'EXISTS',
  'IS_ABSOLUTE',
  'IS_DIRECTORY',
  'POLICY',
  'TARGET',
]);

export function isOn(text: string): boolean {
  return !falseConstant.test(text) && !/(^|-)NOTFOUND$/.test(text);
}

/** The arguments of `if`, `elseif` or `while`. */
export function evaluateCondition(call: Call, args: Argument[] = call.args): Truth {
  const condition = new Condition(call, args);
  const result = condition.disjunction();
  // Arguments that are left over mean that the condition has an operator that we do not know.
  return condition.isAtEnd ? result : truth(undefined);
}

/** Compares the dotted numbers that the versions start with. Missing parts count as zero. */
function compareCMakeVersions(a: string, b: string): number {
  const [left = '', right = ''] = [a, b].map((version) => /^[\d.]*/.exec(version)?.[0]);
  return compareDotted(left, right);
}

class Condition {
  private at = 0;

  constructor(
    private readonly call: Call,
    private readonly args: Argument[],
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.args.length;
  }

  /** CMake gives AND and OR one precedence, from left to right. */
  disjunction(): Truth {
    let result = this.negation();
    for (;;) {
      if (this.accept('AND')) result = both(result, this.negation());
      else if (this.accept('OR')) result = either(result, this.negation());
      else return result;
    }
  }

  private negation(): Truth {
    return this.call.session.flow.nested(() => {
      if (this.accept('NOT')) return not(this.negation());
      if (!this.accept('(')) return this.simple();
      const inner = this.disjunction();
      this.accept(')');
      return inner;
    });
  }

  private simple(): Truth {
    const first = this.args[this.at];
    // An empty variable leaves no argument behind.
    if (!first || (!first.quoted && /^(AND|OR|\))$/.test(first.text))) return truth(false);
    this.at++;
    if (!first.quoted && unaryTests.has(first.text))
      return this.test(first.text, this.args[this.at++]?.text ?? '');
    const operator = this.args[this.at]?.text ?? '';
    if (!comparison.test(operator) && operator !== 'MATCHES' && operator !== 'IN_LIST')
      return this.truthOfWord(first);
    const second = this.args[this.at + 1] ?? { text: '', quoted: true };
    this.at += 2;
    return this.compare(this.operand(first), operator, second);
  }

  private truthOfWord(argument: Argument): Truth {
    const { text, quoted, reversedBy = [] } = argument;
    if (!isKnown(text)) return truth(undefined);
    if (number.test(text)) return truth(Number(text) !== 0, ...reversedBy);
    if (trueConstant.test(text)) return truth(true, ...reversedBy);
    if (quoted || !isOn(text)) return truth(false, ...reversedBy);
    const variable = this.call.session.variables.get(text);
    if (variable)
      return truth(isKnown(variable.text) ? isOn(variable.text) : undefined, ...(variable.reversedBy ?? []));
    // Many projects test a variable such as `USE_FOO` without declaring it with `option()`.
    const isOption = /^(?!CMAKE_)(\w+_)?(USE|WITH|ENABLE)_/.test(text.slice(0, 200));
    return isOption ? truth(false, { option: text, value: 'OFF', flipped: 'ON' }) : truth(false);
  }

  private operand(argument: Argument): Variable {
    return (argument.quoted ? undefined : this.call.session.variables.get(argument.text)) ?? argument;
  }

  private compare({ text: left, option, versionOf }: Variable, operator: string, second: Argument): Truth {
    const { flow, variables } = this.call.session;
    const right = operator === 'MATCHES' ? second.text : this.operand(second).text;
    flow.spend((left.length + right.length) >> 4);
    const symbol = operator
      .replace(/^STR|VERSION|_/g, '')
      .replace('LESS', '<')
      .replace('GREATER', '>')
      .replace(/^EQUAL/, '==')
      .replace('EQUAL', '=');
    if (versionOf && operator.startsWith('VERSION') && /^\d[\d.]*$/.test(right))
      return versionTest(versionOf, symbol, right);
    if (!isKnown(left + right)) return truth(undefined);
    if (operator === 'MATCHES') return truth(matchesPattern(left, right));
    if (operator === 'IN_LIST') return truth(elementsOf(variables.text(second.text)).includes(left));
    if (operator === 'STREQUAL' && option && left !== right && right !== '') {
      return truth(false, { option, value: left, flipped: right });
    }
    if (operator.startsWith('STR')) return truth(holds(compareText(left, right), symbol));
    if (operator.startsWith('VERSION')) return truth(holds(compareCMakeVersions(left, right), symbol));
    if (/0x/i.test(left + right)) return truth(undefined);
    const difference = Number.parseFloat(left) - Number.parseFloat(right);
    return truth(!Number.isNaN(difference) && holds(difference, symbol));
  }

  private test(kind: string, subject: string): Truth {
    const { tree, variables, targets, defined, run } = this.call.session;
    if (!isKnown(subject)) return truth(undefined);
    if (kind === 'POLICY') return truth(true);
    if (kind === 'DEFINED') {
      const cacheEntry = /^CACHE\{(.*)\}$/.exec(subject)?.[1];
      const variable = cacheEntry === undefined ? variables.get(subject) : variables.cached(cacheEntry);
      // A wholly unknown value may come from a variable that only one branch has set, so it may be undefined.
      return truth(variable !== undefined && (variable.text !== unknownText || undefined));
    }
    if (kind === 'COMMAND') return truth(defined.has(subject.toLowerCase()) || undefined);
    if (kind === 'IS_ABSOLUTE') return truth(subject.startsWith('/'));
    if (kind === 'TARGET') {
      const found = `${subject.split('::', 1)[0]?.toUpperCase()}_FOUND`;
      return targets.has(subject) ? truth(true) : this.truthOfWord({ text: found, quoted: false });
    }
    if (subject === '') return truth(false);
    const path = this.call.releasePath(subject);
    // A build starts in an empty folder, without the settings that a user may put there.
    const isSettingsFile = posix.dirname(subject) === buildRoot && subject.endsWith('.cmake');
    if (isSettingsFile && !run.generated.has(posix.basename(subject))) return truth(false);
    if (path === undefined) return truth(undefined);
    return truth(path === '' || tree.isFolder(path) || (kind === 'EXISTS' && tree.has(path)));
  }

  private accept(keyword: string): boolean {
    const next = this.args[this.at];
    const matches = next?.text === keyword && !next.quoted;
    if (matches) this.at++;
    return matches;
  }
}
