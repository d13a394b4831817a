import { createHash } from 'node:crypto';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readRelease } from '../../src/commands/read.js';
import { fetchIntoCache } from '../../src/sources/cached-file.js';
import { bestWheel, isReleaseFilename } from '../../src/sources/index/releases.js';
import { locate } from '../../src/sources/locate.js';
import { systemBundles } from '../../src/sources/network/tls.js';
import { makeSdist } from '../helpers/archives.js';
import { faults, startIndex } from '../helpers/index-server.js';
import { selfSigned } from './certificate.js';
import { folderWith, optionsFor, readAll, sdist, wheel } from './helpers.js';

const release = sdist('1.0');
const digest = (name, content = release.content) => createHash(name).update(content).digest('hex');
const saved = (name, content) => join(folderWith({ [name]: content }), name);
const versionRead = async (options, source = 'demo') =>
  (await readAll(locate(source, options))).origin.topFolder;

describe.each(['md5', 'sha1', 'sha512'])('%s', (name) => {
  test.each(['json', 'html'] as const)(
    'from an index in %s is checked, and the file cached',
    async (format) => {
      const index = await startIndex([{ ...release, hashes: { [name]: digest(name) } }], { format });
      const options = optionsFor(index.url);
      await versionRead(options);
      expect(await versionRead(options)).toBe('demo-1.0');
      expect(index.requests.filter(({ path }) => path.endsWith('.gz'))).toHaveLength(1);
      index.files[0].hashes = { sha256: digest('sha256'), [name]: digest(name, 'other') };
      await expect(versionRead(options)).rejects.toThrow(`wrong hash: its ${name} is ${digest(name)}`);
    },
  );

  test('from the user is checked, after a URL and in a PURL', async () => {
    const index = await startIndex([release]);
    const options = optionsFor(index.url);
    for (const source of [
      `${index.origin}/files/demo-1.0.tar.gz#${name}=`,
      `pkg:pypi/demo@1.0?checksum=${name}:`,
    ]) {
      expect(await versionRead(options, source + digest(name))).toBe('demo-1.0');
      await expect(versionRead(options, source + digest(name, 'other'))).rejects.toThrow('wrong hash');
      await expect(versionRead(options, `${source}abc`)).rejects.toThrow('hexadecimal digits');
    }
  });
});

describe('certificates', () => {
  const { key, cert } = selfSigned();
  const secureIndex = (more = {}) =>
    startIndex([release], { secure: (handler) => createServer({ key, cert, ...more }, handler) });

  test.each([
    ['SSL_CERT_DIR', (folder) => `${join(folder, 'absent')}:${folder}`],
    ['PIP_CERT', (folder) => folder],
    ['PIP_CERT', () => '~/0a1b2c3d.0'],
  ])('named by %s are trusted', async (variable, valueFor) => {
    const options = optionsFor((await secureIndex()).url);
    await expect(versionRead(options)).rejects.toThrow('not trusted');
    const folder = folderWith({ '0a1b2c3d.0': cert, README: 'no certificate', 'sub/x': '' });
    vi.stubEnv('HOME', folder);
    vi.stubEnv(variable, valueFor(folder));
    expect(await versionRead(options)).toBe('demo-1.0');
  });

  test("in the system's store are trusted", async () => {
    systemBundles.unshift(saved('bundle.crt', cert));
    onTestFinished(() => void systemBundles.shift());
    expect(await versionRead(optionsFor((await secureIndex()).url))).toBe('demo-1.0');
  });

  test('client-cert is sent', async () => {
    const client = selfSigned();
    const index = await secureIndex({ requestCert: true, ca: client.cert });
    const options = optionsFor(index.url, { cert: saved('ca.pem', cert) });
    await expect(versionRead(options)).rejects.toThrow('wants a client certificate');
    await expect(versionRead({ ...options, clientCert: saved('a.pem', client.cert) })).rejects.toThrow(
      'cannot serve as a client certificate',
    );
    vi.stubEnv(
      'PIP_CONFIG_FILE',
      saved('pip.conf', `[global]\nclient-cert = ${saved('me.pem', client.key + client.cert)}`),
    );
    expect(await versionRead(options)).toBe('demo-1.0');
  });
});

describe('passwords', () => {
  test.each([
    ['machine 127.0.0.1 login other password no\nmachine 127.0.0.1 login me password #1'],
    ['machine 127.0.0.1 login me password #1 # the old password was x\n'],
    ['default password #1'],
  ])('for user@host come from netrc: %j', async (netrc) => {
    const index = await startIndex([release], { login: 'me:#1' });
    const options = optionsFor(index.url.replace('//', '//me@'));
    vi.stubEnv('NETRC', saved('netrc', netrc));
    expect(await versionRead(options)).toBe('demo-1.0');
  });

  test.each(['UV_INDEX', 'UV_DEFAULT_INDEX', 'UV_CONFIG_FILE'])(
    'come from the variables of an index that %s names',
    async (variable) => {
      const index = await startIndex([release], { login: 'me:p@ss/%41' });
      const options = optionsFor(index.url);
      const config = `[[index]]\nname = "our-mirror"\nurl = "${index.url}"\nexplicit = true`;
      vi.stubEnv(
        variable,
        variable === 'UV_CONFIG_FILE' ? saved('uv.toml', config) : `our-mirror=${index.url}`,
      );
      vi.stubEnv('UV_INDEX_OUR_MIRROR_USERNAME', 'me');
      vi.stubEnv('UV_INDEX_OUR_MIRROR_PASSWORD', 'p@ss/%41');
      expect(await versionRead(options)).toBe('demo-1.0');
    },
  );
});

describe('several places', () => {
  test('the first index that has the project is the only one used, offline too', async () => {
    const [empty, extra, main] = [
      await startIndex([]),
      await startIndex([release]),
      await startIndex([sdist('9')]),
    ];
    const options = optionsFor(main.url);
    vi.stubEnv('PIP_EXTRA_INDEX_URL', `${empty.url} ${extra.url}`);
    expect(await versionRead(options)).toBe('demo-1.0');
    expect(await versionRead({ ...options, offline: true })).toBe('demo-1.0');
    expect(main.requests).toEqual([]);
    await expect(locate('other', options)).rejects.toThrow(`and ${main.url} have no project named other`);
  });

  test('an extra index that fails is not passed over', async () => {
    const [extra, main] = [await startIndex([release], { login: 'a:b' }), await startIndex([sdist('9')])];
    await expect(locate('demo', optionsFor(main.url, { extraIndexUrls: [extra.url] }))).rejects.toThrow(
      '401',
    );
  });

  test('find-links adds to the index, and no-index leaves only that', async () => {
    const index = await startIndex([sdist('2.0')]);
    const options = optionsFor(index.url);
    const folder = folderWith({ [release.filename]: release.content, 'other-3.0.tar.gz': '' });
    vi.stubEnv('PIP_FIND_LINKS', folder);
    expect([await versionRead(options), await versionRead(options, 'demo<2')]).toEqual([
      'demo-2.0',
      'demo-1.0',
    ]);
    index.requests.length = 0;
    vi.stubEnv('PIP_NO_INDEX', '1');
    expect(await versionRead(options)).toBe('demo-1.0');
    await expect(locate('absent', options)).rejects.toThrow('no-index is set');
    expect(index.requests).toEqual([]);
  });

  test('find-links may be a page', async () => {
    const index = await startIndex([release], { format: 'html' });
    expect(
      await versionRead(optionsFor(undefined, { noIndex: true, findLinks: [`${index.url}demo/`] })),
    ).toBe('demo-1.0');
  });

  test.each([
    ['index-url = "MAIN"', 'demo-9'],
    ['[pip]\nindex-url = "MAIN"\nextra-index-url = ["EXTRA"]', 'demo-1.0'],
    ['[[index]]\nurl = "MAIN"\ndefault = true\n[[index]]\nurl = "EXTRA"', 'demo-1.0'],
    ['[[index]]\nurl = "MAIN"\ndefault = true\n[[index]]\nurl = "EXTRA"\nexplicit = true', 'demo-9'],
    ['no-index = true\nfind-links = ["wheels"]', 'demo-5'],
  ])("the user's uv.toml: %j", async (config, expected) => {
    const [extra, main] = [await startIndex([release]), await startIndex([sdist('9')])];
    const options = optionsFor(undefined);
    const text = config.replace('MAIN', main.url).replace('EXTRA', extra.url);
    vi.stubEnv('UV_NO_CONFIG', undefined);
    vi.stubEnv(
      'XDG_CONFIG_HOME',
      folderWith({ 'uv/uv.toml': text, 'uv/wheels/demo-5.tar.gz': sdist('5').content }),
    );
    // Should the file be missed, the request for the default index goes nowhere.
    vi.stubEnv('https_proxy', 'http://127.0.0.1:1');
    expect(await versionRead(options)).toBe(expected);
  });
});

describe.each([
  (status) =>
    JSON.stringify({
      'project-status': { status, reason: 'Ask us' },
      files: [{ filename: release.filename, url: 'x' }],
    }),
  (status) =>
    `<meta name="pypi:project-status" content="${status}"><meta name="pypi:project-status-reason" content="Ask us"><a href="${release.filename}">`,
])("a project's status", (pageWith) => {
  const locateWith = async (status) => {
    const index = await startIndex([]);
    index.inject(/simple/, faults.body(pageWith(status)));
    return locate('demo', optionsFor(index.url));
  };

  test('draws a note, or a refusal', async () => {
    expect((await locateWith('active')).notes).toEqual([]);
    for (const status of ['archived', 'deprecated'])
      expect((await locateWith(status)).notes).toEqual([
        { code: 'project-status', message: expect.stringContaining(`${status} on the index (Ask us)`) },
      ]);
    await expect(locateWith('quarantined')).rejects.toThrow('demo is quarantined');
  });
});

test('wheels are ranked by their tags and build numbers', () => {
  const bestFirst = [
    '10-py3-none-any',
    '9-py3.py2-none-any',
    'py2.py3-none-any',
    'py38-none-any',
    'cp313-cp313-manylinux_2_28_x86_64',
    'cp313-cp313-manylinux2014_x86_64.manylinux_2_17_x86_64',
    'cp313-cp313-manylinux1_x86_64',
    'cp310-abi3-manylinux_2_28_x86_64',
    'cp39-abi3-manylinux_2_34_x86_64',
    'py3-none-manylinux_2_28_x86_64',
    'cp313-cp313-musllinux_1_2_x86_64',
    'cp314-abi3-manylinux_2_28_x86_64',
    'cp313-cp313t-manylinux_2_28_x86_64',
    'py2-none-any',
  ];
  const links = bestFirst.map((tag) => ({ filename: `demo-1-${tag}.whl`, url: '' }));
  expect(links.map((_, index) => bestWheel(links.slice(index).reverse(), '3.13'))).toEqual(links);
});

test.each([faults.status(404), faults.status(503), faults.signIn, faults.reset])(
  'a wheel that cannot be had leaves a note',
  async (fault) => {
    const setup =
      'import os\nfrom setuptools import setup\nsetup(name="demo", version="1.0", install_requires=os.popen("x").read())';
    const index = await startIndex([
      { ...release, content: makeSdist('demo-1.0', { 'setup.py': setup }) },
      wheel('1.0'),
    ]);
    const options = optionsFor(index.url);
    const codes = async () => (await readRelease('demo', options)).project.notes.map(({ code }) => code);
    index.inject(/whl/, fault);
    expect(await codes()).toContain('wheel-unavailable');
    index.mend();
    expect(await codes()).not.toContain('wheel-unavailable');
  },
);

test('an address is fetched into the cache once, and asked about after that', async () => {
  const index = await startIndex([]);
  const options = optionsFor(undefined);
  const address = `${index.origin}/Packages`;
  index.inject(/Packages/, faults.body('one', { etag: '"1"' }), 1);
  index.inject(/Packages/, faults.status(304), 1);
  index.inject(/Packages/, faults.body('<?xml version="1.0"?>\n<metadata/>'), 1);
  const first = await fetchIntoCache(address, options);
  expect(await fetchIntoCache(address, options)).toBe(first);
  expect(index.requests[1].headers['if-none-match']).toBe('"1"');
  const changed = await fetchIntoCache(address, options);
  expect(changed).toContain(digest('sha256', '<?xml version="1.0"?>\n<metadata/>'));
  expect(await fetchIntoCache(address, { ...options, offline: true })).toBe(changed);
});

test("only a release's own file name counts as one", () => {
  const names = [
    'Six-1.17.tar.gz',
    'six-1.17.0-py3-none-any.whl',
    'six-1.17.0 (1).tar.gz',
    'v1.17.0.tar.gz',
    'six-1.16.0.zip',
  ];
  expect(names.filter((name) => isReleaseFilename(name, 'six', '1.17.0'))).toEqual(names.slice(0, 2));
});

test('an address in pip.conf may be in quotes, and a wrong one names the file', async () => {
  const options = optionsFor(undefined);
  vi.stubEnv(
    'PIP_CONFIG_FILE',
    saved('pip.conf', `[global]\nindex-url = "${(await startIndex([release])).url}"`),
  );
  expect(await versionRead(options)).toBe('demo-1.0');
  vi.stubEnv('PIP_CONFIG_FILE', saved('pip.conf', '[global]\nindex-url = index.example'));
  await expect(versionRead(options)).rejects.toThrow('address in pip.conf is not');
});
