import { expect, test } from 'vitest';
import { iniOption, interpolated, parseIni } from '../../src/standards/ini.js';

test('a continued value keeps its line numbers, and loses its comments', () => {
  const ini = parseIni(
    '[options]\nInstall_Requires =\n  a>=1; os_name == "nt"\n  # note\n\n\tb\n\nzip_safe: no',
  );
  expect(iniOption(ini, 'options', 'install_requires')).toEqual({
    value: '\na>=1; os_name == "nt"\n\nb',
    line: 2,
    lines: [
      { text: 'a>=1; os_name == "nt"', line: 3 },
      { text: 'b', line: 6 },
    ],
  });
  expect([iniOption(ini, 'options', 'zip_safe')?.value, ini.problems]).toEqual(['no', []]);
});

test('entry points keep their case and their colons', () => {
  const ini = parseIni('[console_scripts]\n  My:Tool = a.cli:main\n  other = b:main', { entryPoints: true });
  expect([...(ini.sections.get('console_scripts')?.keys() ?? [])]).toEqual(['My:Tool', 'other']);
});

test('what configparser refuses is reported, and the rest is read', () => {
  const ini = parseIni('a = 0\n[s]\nstray\na = 1\n[s]\na = 2');
  expect(ini.problems.map(({ line }) => line)).toEqual([1, 3, 5, 6]);
  expect(iniOption(ini, 's', 'a')?.value).toBe('2');
});

test('references expand through DEFAULT, and a loop ends', () => {
  const ini = parseIni('[DEFAULT]\nname = demo\n[s]\nloop = %(loop)s%(loop)s');
  expect(interpolated(ini, 's', '%(Name)s 100%% %(none)s 5%')).toBe('demo 100% %(none)s 5%');
  const long = parseIni(`[s]\nloop = %(loop)s${'x'.repeat(50_000)}`);
  expect(interpolated(long, 's', '%(loop)s').length).toBeLessThan(100_000);
  expect(interpolated(ini, 's', '%(loop)s').length).toBeLessThan(1000);
});
