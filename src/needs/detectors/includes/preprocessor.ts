import { featureName } from '../../features.js';
import { isProvided } from '../../provided.js';
import type { Feature } from '../../types.js';
import { isTrue } from './conditions.js';
import type { Directive } from './directives.js';
import { libraryOfMacro } from './version-guards.js';

/** What GCC, glibc and Python define on x86-64 Linux. Other platforms' macros are simply absent. */
const predefined = new Map([
  ...'__linux__ __linux linux __unix__ __unix unix __gnu_linux__ __ELF__ __STDC__ __x86_64__ __amd64__ __LP64__ _LP64 __SSE__ __SSE2__ __has_include _GNU_SOURCE Py_PYTHON_H PyUnicode_KIND'
    .split(' ')
    .map((name) => [name, '1'] as const),
  ['__GLIBC__', '2'],
  ['__GNUC__', '14'],
  ['__STDC_VERSION__', '201710'],
  ['PY_MAJOR_VERSION', '3'],
  ['PY_MINOR_VERSION', '13'],
  ['PY_VERSION_HEX', '0x030d00f0'],
]);

const turnsOn = /(^|_)(HAVE|HAS|USE|USING|WITH|ENABLED?|SUPPORT)(_|$)/;
const turnsOff = /(^|_)(NO|WITHOUT|DISABLED?)_/;

export function isFeatureMacro(name: string): boolean {
  return turnsOn.test(name) || turnsOff.test(name);
}

export interface Include {
  name: string;
  quoted: boolean;
  line: number;
  /** It stands under an `#if`. */
  conditional: boolean;
  /** Absent if no feature macro decides it. */
  feature: Feature | undefined;
}

interface Listener {
  include(include: Include): void;
  /** A removed function is called under no condition, and no macro stands in for it. */
  call(name: string, line: number): void;
  /** An `#error` that the default build meets if `condition`, which is about the version of a library, holds. */
  versionError(condition: string, message: string, line: number): void;
}

/** One level of `#if`. A branch is read if the default build takes it, or would with its feature macros defined. */
interface Level {
  state: 'default' | 'optional' | 'skipped';
  feature: Feature | undefined;
  /** The feature macro that this or an earlier branch of the same `#if` asked about. */
  macro: string | undefined;
  defaultTaken: boolean;
  optionalTaken: boolean;
}

/** A level with the conditions of its `#if` so far. The last is its own. */
type OpenLevel = Level & { conditions: string[] };

/** No guard on a version is longer, with its macros expanded. */
const longestGuard = 1000;
const mostGuardLevels = 8;

/** Follows conditions and definitions through the files of one compilation. */
export class Preprocessor {
  private readonly defined = new Map<string, string | undefined>();

  /** Those of the compilation that is being read. */
  buildMacros = new Map<string, string | undefined>();

  constructor(isCxx: boolean) {
    if (isCxx) this.defined.set('__cplusplus', '201703');
  }

  /** The listener is called in order, so that a header's definitions can decide the conditions after it. */
  read(directives: Directive[], outer: Feature | undefined, listener: Listener): void {
    const state = outer?.byDefault === false ? 'optional' : 'default';
    const top: Level = { state, feature: outer, macro: undefined, defaultTaken: true, optionalTaken: true };
    const levels: OpenLevel[] = [];
    for (const { name, rest, line } of directives) {
      const level = levels.at(-1) ?? top;
      if (name.startsWith('if')) {
        const condition = name === 'if' ? rest : `${name === 'ifndef' ? '!' : ''}defined ${rest}`;
        levels.push({ ...this.branch(level, undefined, condition), conditions: [condition] });
      } else if (name === 'elif' || name === 'else') {
        const previous = levels.pop();
        const condition = name === 'else' ? '1' : rest;
        const conditions = [...(previous?.conditions.slice(-mostGuardLevels) ?? []), condition];
        if (previous) levels.push({ ...this.branch(levels.at(-1) ?? top, level, condition), conditions });
      } else if (name === 'endif') {
        levels.pop();
      } else if (name === 'error') {
        const condition = top.state === 'default' ? this.versionGuard(levels) : undefined;
        if (condition) listener.versionError(condition, rest, line);
      } else if (name === 'calls') {
        if (levels.length === 0 && !this.defined.has(rest)) listener.call(rest, line);
      } else if (name !== 'include') {
        if (level.state === 'default') this.define(name, rest);
      } else if (level.state !== 'skipped') {
        const [, bracket, header] = /^([<"])([^<>"]+)[>"]/.exec(rest) ?? [];
        if (header)
          listener.include({
            name: header,
            quoted: bracket === '"',
            line,
            feature: level.feature,
            conditional: levels.length > 0,
          });
      }
    }
  }

  /** All conditions from the first that is about a version inwards, if the default build gets that far. */
  private versionGuard(levels: OpenLevel[]): string | undefined {
    if (levels.length > mostGuardLevels) return undefined;
    const first = levels.findIndex(({ conditions }) =>
      (conditions.join(' ').match(/\w+/g) ?? []).some(libraryOfMacro),
    );
    if (first < 0 || (levels[first - 1]?.state ?? 'default') !== 'default') return undefined;
    let text = levels
      .slice(first)
      .flatMap(({ conditions }) =>
        conditions.map((each, index) => (index < conditions.length - 1 ? `!(${each})` : `(${each})`)),
      )
      .join(' && ');
    // A macro may be defined by another, but seldom through more than a few.
    for (let round = 0; round < 3 && text.length <= longestGuard; round++) text = this.expanded(text);
    return text.length <= longestGuard ? text : undefined;
  }

  /** With the macros that we know replaced. A library's own stay, as the release may define them only as a fall-back. */
  private expanded(condition: string): string {
    return condition.replace(
      /\bdefined ?(?:\( ?(\w+) ?\)|(\w+))|\b[A-Za-z_]\w*/g,
      (whole, inBrackets?: string, bare?: string) => {
        const tested = inBrackets ?? bare;
        const name = tested ?? whole;
        if (libraryOfMacro(name) && !/(^|_)(MIN|MINIMUM|MAX|REQUIRED|SUPPORTED|EXPECTED)(_|$)/.test(name))
          return whole;
        const value =
          this.defined.get(name) ??
          (this.buildMacros.has(name) ? (this.buildMacros.get(name) ?? '1') : predefined.get(name));
        if (tested) return value === undefined ? '0' : '1';
        return value ? `(${value.trim()})`.replace(/^\((\w+)\)$/, '$1') : whole;
      },
    );
  }

  private define(directive: string, rest: string): void {
    const name = /^\w*/.exec(rest)?.[0] ?? '';
    this.defined.set(name, directive === 'undef' ? undefined : rest.slice(name.length));
  }

  private branch(parent: Level, previous: Level | undefined, condition: string): Level {
    if (parent.state === 'skipped') return parent;
    const actual = this.evaluate(condition, false);
    const assumed = actual.macro === undefined ? actual.holds : this.evaluate(condition, true).holds;
    const macro = actual.macro ?? previous?.macro;
    let state: Level['state'] = 'skipped';
    if (actual.holds && !previous?.defaultTaken && parent.state === 'default') state = 'default';
    else if (assumed && !previous?.optionalTaken) state = 'optional';
    const own =
      macro === undefined ? undefined : { name: featureName(macro), byDefault: state === 'default' };
    return {
      state,
      feature: parent.state === 'optional' ? parent.feature : (own ?? parent.feature),
      macro,
      defaultTaken: actual.holds || previous?.defaultTaken === true,
      optionalTaken: assumed || previous?.optionalTaken === true,
    };
  }

  private evaluate(
    condition: string,
    assumeFeatures: boolean,
  ): { holds: boolean; macro: string | undefined } {
    let macro: string | undefined;
    const holds = isTrue(condition, {
      definitionOf: (name) => {
        if (this.defined.has(name)) return this.defined.get(name);
        if (isFeatureMacro(name)) macro ??= name;
        if (this.buildMacros.has(name)) return this.buildMacros.get(name) ?? '1';
        return assumeFeatures && turnsOn.test(name) ? '1' : predefined.get(name);
      },
      hasHeader: (name) => {
        if (isProvided({ kind: 'header', name })) return true;
        macro ??= name.split(/[./]/, 1)[0];
        return assumeFeatures;
      },
    });
    return { holds, macro };
  }
}
