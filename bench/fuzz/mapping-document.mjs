import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installCommand } from '../../src/commands/external/install-command.js';
import { systemNames } from '../../src/ecosystems/system-names.js';

const folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const ranges = {
  syntax: ['{name}{ranges}'],
  and: ',',
  equal: '={version}',
  greater_than_equal: '>={version}',
};
const manager = {
  name: 'add',
  commands: { install: { command: ['add', '{}'], multiple_specifiers: 'name-only' }, query: null },
  specifier_syntax: { name_only: ['{name}'], exact_version: null, version_ranges: ranges },
};
const mappings = [
  { id: 'dep:generic/a', specs_from: 'pkg:generic/b?link=b' },
  { id: 'dep:generic/b', specs: { build: [], host: 'b-dev', run: ['b'] }, extra_metadata: { recipe: 'c' } },
];

export const seeds = [
  JSON.stringify({ name: 'Demo', package_managers: [manager], mappings }),
  JSON.stringify({ definitions: [{ id: 'dep:generic/a', provides: ['dep:github/a/b'] }] }),
];

export function run(text) {
  const path = join(folder, 'demo.mapping.json');
  writeFileSync(path, text);
  const names = systemNames('demo', [path]);
  const { packages } = names.packagesFor({ id: 'dep:generic/a', role: 'host', pkgconfig: [] });
  const wanted = packages.map((name) => ({ name, specifiers: [{ operator: '>=', version: '1' }] }));
  if (names.manager()) installCommand(names.manager(), wanted, true);
}
