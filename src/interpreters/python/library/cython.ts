import { posix } from 'node:path';
import { externalMember, getAttribute } from '../engine/attributes.js';
import { itemsOf } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { releasePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import { type Instance, type Keywords, unknownText, usualValue } from '../engine/values.js';
import { writeFile } from './file-system.js';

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
    if (!source || !m.tree.has(source)) continue;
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
