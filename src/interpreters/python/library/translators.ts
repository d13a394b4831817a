// What Cython and SWIG write beside their sources.

import { posix } from 'node:path';
import { externalMember, getAttribute } from '../engine/attributes.js';
import { itemsOf } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { recordMissingFile } from '../engine/obstacles.js';
import { absolutePath, releasePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import { type Instance, type Keywords, type Plain, unknownText, usualValue } from '../engine/values.js';
import { guardOf } from '../results/guards.js';
import { textsOf } from './arguments.js';
import { exists, writeFile } from './file-system.js';

/** Writes what Cython makes of an extension's sources. `options` are those of `cythonize`. */
export function writeCythonOutput(m: Machine, extension: Instance, options: Keywords = new Map()): void {
  const folder = usualValue(options.get('build_dir') ?? null, m.live);
  const annotates = [options.get('annotate'), externalMember(m, 'Cython.Compiler.Options.annotate')].some(
    (value) => usualValue(value ?? null, m.live) === true,
  );
  extension.attributes.set('__cythonized__', true);
  const isCxx = usualValue(getAttribute(m, extension, 'language'), m.live) === 'c++';
  for (const { value, when } of itemsOf(m, getAttribute(m, extension, 'sources'))) {
    const [, stem] = /^(.*)\.pyx?$/.exec(textOf(value)) ?? [];
    const source = stem && releasePath(m, value);
    if (!source || /[*?[]/.test(source)) continue;
    if (exists(m, value, 'file') === false) m.only(when, () => requireSource(m, value));
    if (!m.tree.has(source)) continue;
    const code = m.tree.text(source) ?? '';
    m.spendOnText(code.length);
    const endings = [
      isCxx || /^#[ \t]{0,9}distutils:[ \t]{0,9}language ?= ?c\+\+/m.test(code) ? '.cpp' : '.c',
      ...(/^cdef public\b/m.test(code) ? ['.h'] : []),
      ...(/^cdef (?:public )?api\b/m.test(code) ? ['_api.h'] : []),
      ...(annotates ? ['.html'] : []),
    ];
    const start = folder ? posix.join(textOf(folder), source.replace(/\.pyx?$/, '')) : stem;
    m.only(when, () => {
      for (const ending of endings) writeFile(m, start + ending, unknownText);
    });
  }
}

/** Writes the Python module that each of an extension's interface files names. */
export function writeSwigModules(m: Machine, extension: Instance): void {
  const options = textsOf(m, getAttribute(m, extension, 'swig_opts'));
  const chosenFolder = options.includes('-outdir') ? options[options.indexOf('-outdir') + 1] : undefined;
  for (const source of textsOf(m, getAttribute(m, extension, 'sources')).filter((path) =>
    path.endsWith('.i'),
  )) {
    const code = m.tree.text(releasePath(m, source) ?? '') ?? '';
    m.spendOnText(code.length);
    const name = /^%module ?(?:\([^()]{0,400}\))?\s{0,9}"?(\w{1,80})/m.exec(code)?.[1];
    if (name) writeFile(m, posix.join(chosenFolder ?? posix.dirname(source), `${name}.py`), unknownText);
  }
}

/** Many a script turns to the C files where Cython is absent, and a recipe then leaves Cython out. */
function requireSource(m: Machine, source: Plain): void {
  if (guardOf(m, m.live).reversedBy.every(({ kind }) => kind !== 'missing'))
    recordMissingFile(m, absolutePath(m, source), 'ValueError');
}
