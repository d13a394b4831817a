import { compareText } from '../../support/collections.js';
import { both, compareDotted, either, holds, not, truth } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import type { Call } from './call.js';
import { matchesPattern } from './patterns.js';
import { type Argument, isKnown, itemsOf, type Variable } from './variables.js';

const falseConstant = /^(0|off|no|false|n|ignore|notfound|)$|-NOTFOUND$/i;
const trueConstant = /^(on|yes|true|y|-?\d+(\.\d+)?)$/i;
const comparison = /^(STR|VERSION_)?(EQUAL|LESS|GREATER|LESS_EQUAL|GREATER_EQUAL)$/;
const tests = new Set(['COMMAND', 'DEFINED', 'EXISTS', 'IS_ABSOLUTE', 'IS_DIRECTORY', 'POLICY', 'TARGET']);

export function isOn(text: string): boolean {
  return !falseConstant.test(text);
}

/** The arguments of `if`, `elseif` or `while`. */
export function evaluateCondition(call: Call, args: Argument[] = call.args): Truth {
  return new Condition(call, args).disjunction();
}

class Condition {
  private at = 0;

  constructor(
    private readonly call: Call,
    private readonly args: Argument[],
  ) {}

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
    if (!first.quoted && tests.has(first.text))
      return this.test(first.text, this.args[this.at++]?.text ?? '');
    const operator = this.args[this.at]?.text ?? '';
    if (!comparison.test(operator) && operator !== 'MATCHES' && operator !== 'IN_LIST')
      return this.lone(first);
    const second = this.args[this.at + 1] ?? { text: '', quoted: true };
    this.at += 2;
    return this.compare(this.operand(first), operator, second);
  }

  private lone(argument: Argument): Truth {
    const { text, quoted, reversedBy = [] } = argument;
    if (!isKnown(text)) return truth(undefined);
    if (trueConstant.test(text)) return truth(true, ...reversedBy);
    if (quoted || !isOn(text)) return truth(false, ...reversedBy);
    const variable = this.call.session.variables.get(text);
    if (variable)
      return truth(isKnown(variable.text) ? isOn(variable.text) : undefined, ...(variable.reversedBy ?? []));
    // Many projects test for such a variable without declaring it as an option.
    const isOption = /^(?!CMAKE_)(\w+_)?(USE|WITH|ENABLE)_/.test(text.slice(0, 200));
    return isOption ? truth(false, { option: text, value: 'OFF', flipped: 'ON' }) : truth(false);
  }

  private operand(argument: Argument): Variable {
    return (argument.quoted ? undefined : this.call.session.variables.get(argument.text)) ?? argument;
  }

  private compare({ text: left, option }: Variable, operator: string, second: Argument): Truth {
    const { flow, variables } = this.call.session;
    const right = operator === 'MATCHES' ? second.text : this.operand(second).text;
    flow.step((left.length + right.length) >> 4);
    if (!isKnown(left + right)) return truth(undefined);
    if (operator === 'MATCHES') return truth(matchesPattern(left, right));
    if (operator === 'IN_LIST') return truth(itemsOf(variables.text(second.text)).includes(left));
    if (operator === 'STREQUAL' && option && left !== right && right !== '') {
      return truth(false, { option, value: left, flipped: right });
    }
    const symbol = operator.replace('LESS', '<').replace('GREATER', '>').replace('EQUAL', '=');
    if (operator.startsWith('STR')) return truth(holds(compareText(left, right), symbol));
    if (operator.startsWith('VERSION')) return truth(holds(compareDotted(left, right), symbol));
    const difference = Number(left) - Number(right);
    return truth(!Number.isNaN(difference) && holds(difference, symbol));
  }

  private test(kind: string, subject: string): Truth {
    const { tree, variables, targets, defined } = this.call.session;
    if (!isKnown(subject)) return truth(undefined);
    if (kind === 'POLICY') return truth(true);
    if (kind === 'DEFINED') return truth(variables.get(subject) !== undefined);
    if (kind === 'COMMAND') return truth(defined.has(subject.toLowerCase()) || undefined);
    if (kind === 'IS_ABSOLUTE') return truth(subject.startsWith('/'));
    if (kind === 'TARGET') {
      const found = `${subject.split('::', 1)[0]?.toUpperCase()}_FOUND`;
      return targets.has(subject) ? truth(true) : this.lone({ text: found, quoted: false });
    }
    const path = this.call.pathOf(subject);
    if (path === undefined) return truth(undefined);
    return truth(tree.isFolder(path) || (kind === 'EXISTS' && tree.has(path)));
  }

  private accept(keyword: string): boolean {
    const next = this.args[this.at];
    const matches = next?.text === keyword && !next.quoted;
    if (matches) this.at++;
    return matches;
  }
}
