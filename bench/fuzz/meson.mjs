import { installedByMeson, readMeson } from '../../src/interpreters/meson/index.js';
import { findingsOf } from '../../src/needs/detectors/build-run/index.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

export const seeds = [
  `project('a', 'c', default_options: {'n': 2})\npy = import('python').find_installation()\nx = ['a.c'] + files('b.c')
foreach k, v : {'a': 1, 'b': -2 * 3}\n  if k not in x and v % 2 == 0 or not true\n    continue\n  elif get_option('system')
    x += f'@k@.c'.replace('.', '''..''').split('.')[0]\n  else\n    subproject('@0@'.format(k))\n  endif\nendforeach
py.extension_module('m', x, subdir: 'a' / 'b', install: x.length() > 1 ? true : false) # end`,
  `z = dependency('zlib', required: get_option('zip'), version: '>=1', fallback: ['z', 'z'])\nif not z.found()\nerror('no')\nendif
d = declare_dependency(dependencies: [z], sources: custom_target(input: 'a', output: '@BASENAME@.c'))
install_subdir('.', install_dir: join_paths(meson.source_root(), '-'.join(['a', 'b'])))\nsubdir('sub')`,
];

export function run(text) {
  const tree = memoryTree({
    'meson.build': text,
    'meson.options': "option('system', type: 'boolean', value: false)\noption('zip', type: 'feature')",
    'sub/meson.build': text.slice(0, text.length >> 1),
  });
  installedByMeson(tree);
  findingsOf({
    read: (settings) => readMeson(tree, '', settings),
    spell: (configSettings) => ({ configSettings }),
  });
}
