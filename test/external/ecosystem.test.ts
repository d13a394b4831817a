import { expect, test } from 'vitest';
import { chooseEcosystem } from '../../src/commands/external/ecosystem.js';

const linux = { platform: 'linux', inConda: false, osRelease: '' };

test.each([
  [{ osRelease: 'VERSION_ID="13"\nID=debian\n' }, 'debian+13'],
  [{ osRelease: 'ID=linuxmint\nID_LIKE="ubuntu debian"\nVERSION_ID="22"\n' }, 'ubuntu'],
  [{ osRelease: "ID='rocky'\nID_LIKE='rhel centos fedora'" }, 'fedora'],
  [{ osRelease: 'ID=arch\n' }, 'arch'],
  [{ osRelease: 'ID=debian\n', inConda: true }, 'conda-forge'],
  [{ platform: 'darwin' }, 'homebrew'],
])('%j is %s', (machine, ecosystem) => {
  expect(chooseEcosystem(undefined, [], { ...linux, ...machine })).toBe(ecosystem);
});

test('an unknown system is named', () => {
  expect(() => chooseEcosystem(undefined, [], { ...linux, osRelease: 'ID=plan9' })).toThrow(
    'this system (plan9)',
  );
});

test('a mistyped name gets the nearest right one', () => {
  expect(() => chooseEcosystem('debain', [], linux)).toThrow(
    expect.objectContaining({ name: 'UsageError', hint: 'Did you mean "debian"?' }),
  );
});
