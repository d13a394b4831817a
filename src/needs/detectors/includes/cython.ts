import { featureName } from '../../features.js';
import type { Feature } from '../../types.js';

/** What a line of Cython refers to. `value` is a header, a file, a dotted module, C code, or a setting's words. */
export interface Reference {
  kind: 'header' | 'include' | 'cimport' | 'import' | 'code' | 'distutils';
  value: string;
  line: number;
  feature: Feature | undefined;
}

const statement =
  /^([ \t]*)(?:cdef[ \t]+extern[ \t]+from|include[ \t]*["']|cimport[ \t]|from[ \t]+[\w.]+[ \t]+cimport\b|from (?:cpython|libc|libcpp)\.\w+ import |#[ \t]*distutils:|IF[ (]|ELIF[ (]|ELSE:|if [A-Z_\d]{1,60}:)[^\n]{0,1000}/gm;
const verbatimCode = /\s*r?("""|''')/y;

/** An `IF` at compile time, or an `if` on a constant: what is indented below it belongs to a feature, or to another platform. */
interface Guard {
  indent: number;
  feature: Feature | undefined;
  foreign: boolean;
}

export function cythonReferences(text: string): Reference[] {
  const references: Reference[] = [];
  const guards: Guard[] = [];
  let [line, nextBreak] = [1, text.indexOf('\n')];
  for (const { 0: whole, 1: lead = '', index } of text.matchAll(statement)) {
    for (; nextBreak >= 0 && nextBreak < index; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    let sibling: Guard | undefined;
    while ((guards.at(-1)?.indent ?? -1) >= lead.length) sibling = guards.pop();
    const code = whole.slice(lead.length);
    const outer = guards.at(-1);
    const isGuard = /^(?:IF|EL|if )/.test(code);
    if (isGuard) guards.push(guardOf(code, lead.length, outer, sibling));
    if (isGuard || outer?.foreign) continue;
    for (const [kind, value] of referencesIn(code))
      references.push({ kind, value, line, feature: outer?.feature });
    verbatimCode.lastIndex = index + whole.length;
    const quotes = code.startsWith('cdef') ? verbatimCode.exec(text)?.[1] : undefined;
    if (quotes) {
      const value = text.slice(index + whole.length, text.indexOf(quotes, verbatimCode.lastIndex));
      references.push({ kind: 'code', value: value.replace(quotes, '   '), line, feature: outer?.feature });
    }
  }
  return references;
}

function guardOf(code: string, indent: number, outer: Guard | undefined, sibling: Guard | undefined): Guard {
  if (outer?.foreign || outer?.feature?.byDefault === false) return { ...outer, indent };
  if (code.startsWith('ELSE')) {
    const feature = sibling?.feature && { ...sibling.feature, byDefault: !sibling.feature.byDefault };
    return { indent, feature, foreign: !feature && sibling?.foreign === false };
  }
  const isNegated = /!=|\bnot\b/.test(code);
  if (code.includes('UNAME_SYSNAME'))
    return { indent, feature: undefined, foreign: code.includes('Linux') === isNegated };
  const name = featureName(/\b(?!IF\b|if\b|ELIF\b|not\b)\w+/.exec(code)?.[0] ?? '');
  return { indent, feature: { name, byDefault: isNegated }, foreign: false };
}

function referencesIn(code: string): [Reference['kind'], string][] {
  if (code.startsWith('#')) return [['distutils', code.slice(code.indexOf(':') + 1)]];
  if (code.startsWith('cdef') || code.startsWith('include')) {
    const name = /^[\w \t]+["']<?([^"'<>]+)/.exec(code)?.[1];
    return name ? [[code.startsWith('cdef') ? 'header' : 'include', name]] : [];
  }
  const imports = /^from ([\w.]+) import /.exec(code)?.[1];
  if (imports) return [['import', imports]];
  const [before = '', names = ''] = code.split('#', 1)[0]?.split('cimport') ?? [];
  const from = before.trim().slice('from'.length).trim();
  const imported = names.split(',').flatMap((name) => /[\w.]+/.exec(name)?.[0] ?? []);
  // In `from a cimport b`, b may be a module as well.
  const modules = from ? [from, ...imported.map((name) => `${from.replace(/\.$/, '')}.${name}`)] : imported;
  return modules.map((module) => ['cimport', module]);
}
