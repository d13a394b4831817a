import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { ecosystemWithId } from '../../src/ecosystems/registry.js';
import { loadRepository } from '../../src/ecosystems/repository/load.js';
import { checkAvailable } from '../../src/plan/availability.js';
import { translate } from '../../src/plan/dependencies.js';
import { portableEnvironment } from '../../src/standards/markers.js';
import { parseRequirement } from '../../src/standards/requirement.js';
import { parseSpecifiers } from '../../src/standards/specifiers.js';

const folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function save(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

async function check(id, path, { run = [], tests = [], system = [] }) {
  const ecosystem = ecosystemWithId(id);
  const dependencies = (texts) =>
    translate(
      texts.map((text) => parseRequirement(text)),
      {
        ecosystem,
        environment: portableEnvironment('3.0'),
        renames: new Map(),
        droppedBounds: [],
        droppedRequirements: [],
      },
    );
  const plan = {
    ecosystem,
    python: '3.13',
    chosenExtras: [],
    requires: { build: [], run: dependencies(run), extras: { unchosen: dependencies(['absent']) } },
    tests: { mode: 'run', requires: dependencies(tests) },
    system: system.map(([name, range = '']) => ({
      package: name,
      role: 'host',
      need: { id: name },
      specifiers: parseSpecifiers(range),
    })),
  };
  return checkAvailable(plan, await loadRepository(ecosystem, [path], {})).map(({ message }) => message);
}

const packages = `Package: python3-numpy
Version: 1:2.2.4+ds-1
Description: arrays
 Package: python3-quoted

Package: zlib1g-dev
Provides: libz-dev, python3-idna (= 3.10-1)
Version: 1:1.3.dfsg+really1.3.1-1
`;

const primary = `<?xml version="1.0"?><metadata packages="2">
<package type="rpm"><name>python3-httpx</name><arch>noarch</arch><format><rpm:provides>
<rpm:entry name="python3dist(httpx)" flags="EQ" epoch="0" ver="1~rc1"/><rpm:entry name="pkgconfig(zlib)"/>
</rpm:provides><rpm:requires><rpm:entry name="python3dist(idna)"/></rpm:requires></format></package>
<package type="rpm"><name>python-six</name><arch>src</arch><format><rpm:provides>
<rpm:entry name="python3dist(six)" ver="1"/></rpm:provides></format></package></metadata>\n`;

const repodata = JSON.stringify({
  packages: { 'python-tzdata-2024.1-py_0.tar.bz2': { depends: ['six'] }, 'openssl-1.1.1w-h0_0.tar.bz2': {} },
  'packages.conda': { 'python-tzdata-2025.2-py_0.conda': {} },
  removed: ['six-1.0-0.conda'],
});

test.each([
  ['plain', 'Packages', packages],
  ['compressed', 'gzip/Packages', gzipSync(packages)],
  [
    'untidy',
    'untidy/Packages',
    `\ufeff${packages.replaceAll('\n', ' \r\n').replaceAll('Version', 'version').trim()}`,
  ],
])('Debian, %s: missing, too old and excluded', async (_, name, content) => {
  const wanted = {
    run: ['numpy>=2.3', 'idna<3', 'colorama; os_name == "nt"'],
    tests: ['quoted', 'numpy>=3'],
    system: [
      ['zlib1g-dev', '>=1.3.1'],
      ['libz-dev', '>=9'],
    ],
  };
  expect(await check('debian', save(name, content), wanted)).toEqual([
    'python3-numpy >=2.3 is needed to run, but the repository has 2.2.4. Update it first, or package an older release.',
    'python3-idna <3 is needed to run, but the repository has 3.10. If that version works, drop the bound with an override.',
    'python3-quoted is needed for the tests, but the repository lacks it. Package it first.',
  ]);
});

test("a folder of apt's lists, of which one is empty", async () => {
  save('lists/index.example_main_binary-amd64_Packages.gz', gzipSync(packages));
  save('lists/index.example_contrib_binary-amd64_Packages', '');
  save('lists/index.example_main_source_Sources', 'Package: python3-six\nVersion: 1\n');
  expect(await check('debian', join(folder, 'lists'), { run: ['numpy', 'six'] })).toEqual([
    expect.stringContaining('python3-six is needed'),
  ]);
});

test('Fedora: only what binary packages provide counts, and an extra is a package', async () => {
  save('fedora/repodata/0a1b-primary.xml.gz', gzipSync(primary));
  const wanted = { run: ['httpx[http2]>=1', 'idna', 'six'], system: [['pkgconfig(zlib)']] };
  const messages = await check('fedora', join(folder, 'fedora'), wanted);
  expect(messages.map((message) => message.split('. ')[0])).toEqual([
    'python3dist(httpx) >=1 is needed to run, but the repository has 1rc1',
    'python3dist(httpx[http2]) is needed to run, but the repository lacks it',
    'python3dist(idna) is needed to run, but the repository lacks it',
    'python3dist(six) is needed to run, but the repository lacks it',
  ]);
});

test('Fedora: an extra is found under any spelling', async () => {
  const path = save('extra.xml', primary.replace('python3dist(httpx)', 'python3dist(httpx[a_b])'));
  expect(await check('fedora', path, { run: ['httpx[a-b]'] })).toEqual([
    expect.stringMatching(/^python3dist\(httpx\) is needed/),
  ]);
});

test('conda: any version that the channel keeps will do', async () => {
  const wanted = { run: ['tzdata<2025', 'six'], system: [["{{ compiler('c') }}"], ['openssl', '>=3']] };
  expect(await check('conda-forge', save('repodata.json', repodata), wanted)).toEqual([
    expect.stringContaining('openssl >=3 is needed to build, but the repository has 1.1.1.'),
    expect.stringContaining('six is needed'),
  ]);
});

test.each([
  ['debian', (name) => `Package: ${name}\nVersion: 1.5-1\n\n`, '', ''],
  ['fedora', (name) => `<rpm:entry name="${name}" ver="1.5"/>`, '<metadata><rpm:provides>', '</metadata>'],
  ['conda-forge', (name) => `"${name}-1.5-0.conda": {},`, '{', '"": 0}'],
])('%s: nothing is lost where a large index is cut into pieces', async (id, entry, start, end) => {
  const names = Array.from({ length: 90_000 }, (_, index) => `package${index}`);
  const path = save('large', start + names.map(entry).join('') + end);
  const repository = await loadRepository(ecosystemWithId(id), [path], {});
  expect(names.filter((name) => repository.find(name)?.versions[0] !== '1.5')).toEqual([]);
});

test.each([
  ['debian', repodata, 'lists no packages'],
  ['fedora', '', 'lists no packages'],
  ['fedora', primary.slice(0, -20), 'ends too soon'],
  ['debian', gzipSync(packages).subarray(0, 40), 'is damaged: it ends too soon'],
  ['fedora', Buffer.from('28b52ffd00', 'hex'), 'is damaged'],
  ['debian', Buffer.from('04224d1800', 'hex'), 'is compressed with lz4, which is not installed'],
  ['spack', '', 'lists no packages'],
])('%s: a bad index is refused (%#)', async (ecosystem, content, message) => {
  vi.stubEnv('PATH', folder);
  await expect(loadRepository(ecosystemWithId(ecosystem), [save('bad', content)], {})).rejects.toThrow(
    message,
  );
});

test('an endless version number is cut to one that can be compared', async () => {
  const path = save('long.xml', primary.replace('1~rc1', '1'.repeat(300)));
  expect(await check('fedora', path, { run: ['httpx>=1'] })).toEqual([]);
});

test('a path must be given, and hold an index', async () => {
  await expect(loadRepository(ecosystemWithId('fedora'), [])).rejects.toThrow('needs a file');
  await expect(loadRepository(ecosystemWithId('debian'), [join(folder, 'nowhere')])).rejects.toThrow(
    'it does not exist',
  );
  await expect(loadRepository(ecosystemWithId('debian'), [dirname(save('other/file', ''))])).rejects.toThrow(
    'lists no packages',
  );
});
