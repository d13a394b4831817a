import { interpolated, parseIni } from '../../src/standards/ini.js';

export const seeds = [
  '[DEFAULT]\nbase = %(name)s%(base)s 100%%\n[metadata]\nName: a\n; note\nrequires =\n\tb>=1\n\n  # note\n  %(base)s\n',
  '[console_scripts]\na:b = a.cli:main [x]\nstray\n[console_scripts]\n= 1',
];

export function run(text) {
  const ini = parseIni(text, { entryPoints: text.length % 2 === 0 });
  for (const [name, section] of ini.sections) {
    for (const { value } of section.values()) interpolated(ini, name, value);
  }
}
