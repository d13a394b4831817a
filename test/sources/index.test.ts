import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { readRelease } from '../../src/commands/read.js';
import { parseHtmlPage } from '../../src/sources/index/html-page.js';
import { locate, locateNewest } from '../../src/sources/locate.js';
import { formOf } from '../../src/sources/source.js';
import { makeZip, sha256 } from '../helpers/archives.js';
import { faults, startIndex } from '../helpers/index-server.js';
import { folderWith, nothing, optionsFor, readAll, sdist, wheel } from './helpers.js';

describe.each(['json', 'html'] as const)('the choice of a version from a page in %s', (format) => {
  const files = [
    sdist('1.9'),
    sdist('1.10'),
    sdist('2.0', { requiresPython: '>=3.12.2' }),
    sdist('2.1', { yanked: 'broken\nbuild' }),
    sdist('2.2', { yanked: true }),
    sdist('3.0rc1'),
    wheel('4.0', 'cp313-cp313-win_amd64'),
    { ...sdist('5.0'), filename: 'demo-5.0.linux-x86_64.tar.gz' },
  ];

  test.each([
    ['demo', {}, '2.0', []],
    [' DeMo < 2 ', {}, '1.10', []],
    ['demo', { pre: true }, '3.0rc1', []],
    ['demo>=2.0b1', {}, '3.0rc1', []],
    ['demo>2.5', {}, '3.0rc1', []],
    ['demo', { python: '3.11' }, '1.10', []],
    ['demo', { python: '3.12' }, '2.0', []],
    ['demo==2', { python: '3.11' }, '2.0', ['requires-python']],
    ['demo==2.1', {}, '2.1', ['yanked']],
    ['demo===2.2', {}, '2.2', ['yanked']],
    ['pkg:pypi/Demo@1.9', {}, '1.9', []],
  ])('%s with %o is %s', async (source, options, version, codes) => {
    const index = await startIndex(files, { format });
    const located = await locate(source, optionsFor(index.url.slice(0, -1), options));
    expect([located.version, located.notes.map(({ code }) => code)]).toEqual([version, codes]);
    expect((await readAll(located)).origin).toMatchObject({
      url: `${index.origin}/files/demo-${version}.tar.gz`,
      sha256: located.sha256,
    });
  });

  test.each([
    ['demo==1.11', 'no release on the index matches demo==1.11', 'The nearest are 1.9, 1.10, 2.0 and 2.1.'],
    ['demo==2.1.*', 'is yanked', 'demo==2.1'],
    ['demo==4.0', 'has no sdist, and no wheel for Linux', 'source archive'],
    ['No_Such.Thing', 'has no project named no-such-thing', 'Check the name'],
    ['demo=>>1', 'is not a requirement', 'lxml==5.4.0'],
    ['pkg:npm/demo@1.0', 'is not a Python release', 'pkg:pypi/NAME@VERSION'],
  ])('%s is refused', async (source, message, hint) => {
    const index = await startIndex(files, { format });
    await expect(locate(source, optionsFor(index.url))).rejects.toMatchObject({
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    });
  });

  test('the newest few, with the extras asked for', async () => {
    const index = await startIndex(files, { format });
    const releases = await locateNewest('demo[Fast_Mode]', 2, optionsFor(index.url));
    expect(releases).toMatchObject([{ version: '2.0', extras: ['fast-mode'] }, { version: '1.10' }]);
  });

  test("a wheel's metadata comes from its separate file", async () => {
    const index = await startIndex([sdist('1'), { ...wheel('1'), metadata: 'Name: apart\n' }], { format });
    const located = await locate('demo', optionsFor(index.url));
    expect(`${await located.wheel?.metadata()}`).toBe('Name: apart\n');
    expect(index.requests.map(({ path }) => path)).toEqual([
      '/simple/demo/',
      '/files/demo-1-py3-none-any.whl.metadata',
    ]);
  });

  describe('a large wheel with no separate metadata', () => {
    const large = wheel('1', 'cp313-abi3-manylinux_2_17_x86_64', {
      'demo/a.py': 'a',
      'demo/x.so': randomBytes(5_000_000),
    });

    test.each([true, false])('is read with ranges: %s; then offline', async (ranges) => {
      const index = await startIndex([sdist('1'), large], { format, ranges });
      const options = optionsFor(index.url);
      for (const offline of [false, true]) {
        const located = await locate('demo', { ...options, offline });
        expect(`${await located.wheel?.metadata()}`).toContain('Name: demo');
        const opened = await located.wheel?.open(nothing);
        expect(await opened?.withFiles((tree) => [tree.list('demo'), tree.text('demo/a.py')])).toEqual([
          ['a.py', 'x.so'],
          'a',
        ]);
      }
      const downloads = index.requests.filter(({ path, headers }) => path.endsWith('.whl') && !headers.range);
      expect(downloads).toHaveLength(ranges ? 0 : 1);
    });

    test('is downloaded once most of it is wanted', async () => {
      const index = await startIndex([sdist('1'), large], { format });
      const opened = await (await locate('demo', optionsFor(index.url))).wheel?.open(nothing);
      expect(await opened?.withFiles((tree) => tree.bytes('demo/x.so')?.length)).toBe(5_000_000);
      expect(index.requests.at(-1)?.headers.range).toBeUndefined();
    });
  });
});

describe('the choice of a file', () => {
  const tags = [
    'cp313-cp313-macosx_11_0_arm64',
    'cp312-cp312-manylinux2014_x86_64',
    'cp313-cp313-manylinux2014_aarch64',
    'cp313-cp313-manylinux2014_x86_64',
    'cp314-cp314-manylinux2014_x86_64',
  ];
  const zip = { filename: 'Demo-1.0.0.zip', content: makeZip({ 'setup.py': '' }) };

  test("is a tar.gz, and beside it the wheel for the target's Python", async () => {
    const index = await startIndex([zip, sdist('1.0'), ...tags.map((tag) => wheel('1.0', tag))]);
    const located = await locate('demo', optionsFor(index.url, { python: '3.13' }));
    expect(await located.archive()).toEqual(sdist('1.0').content);
    expect(located.wheel?.filename).toBe('demo-1.0-cp313-cp313-manylinux2014_x86_64.whl');
  });

  test('is the one that a PURL names, on the index that it names', async () => {
    const index = await startIndex([zip, sdist('1.0')]);
    const purl = `pkg:pypi/demo@1.0?file_name=Demo-1.0.0.zip&repository_url=${encodeURIComponent(index.url)}`;
    const options = optionsFor(undefined);
    vi.stubEnv('PIP_INDEX_URL', `${index.origin}/elsewhere/`);
    expect((await locate(purl, options)).sha256).toBe(sha256(zip.content));
  });

  test('is a pure wheel if the release has no sdist', async () => {
    const index = await startIndex([sdist('0.9'), wheel('1.0', tags[1]), wheel('1.0')]);
    const { origin } = await readAll(locate('demo', optionsFor(index.url)));
    expect(origin).toMatchObject({ kind: 'wheel', filename: 'demo-1.0-py3-none-any.whl' });
  });

  test('is a version from before the standards only if there is no other', async () => {
    const index = await startIndex([sdist('2004d')]);
    const options = optionsFor(index.url);
    expect((await readAll(locate('demo', options))).origin.filename).toBe('demo-2004d.tar.gz');
    index.files.push(sdist('1.0'));
    expect((await locate('demo', options)).version).toBe('1.0');
  });

  test("is never another project's, or one whose name is a path", async () => {
    const index = await startIndex([]);
    const files = ['demo-tools-1.0.tar.gz', '../demo-1.0.tar.gz', 'demo-1.0/../../x.tar.gz'].map(
      (filename) => ({ filename, url: 'x' }),
    );
    index.inject(/simple/, faults.body(JSON.stringify({ files })));
    await expect(locate('demo', optionsFor(index.url))).rejects.toThrow('lists no sdist or wheel of demo');
  });

  test('is never a local file that a server points at', async () => {
    const path = join(folderWith({ 'demo-1.tar.gz': sdist('1').content }), 'demo-1.tar.gz');
    const index = await startIndex([sdist('1', { url: pathToFileURL(path).href })]);
    await expect(locate('demo', optionsFor(index.url))).rejects.toThrow('gives no web address');
  });
});

describe('pages', () => {
  test('HTML with a base, comments, entities, bare attributes and the older metadata name', () => {
    const html = `<BASE href="/other/"><!-- <a href=no> --><A HREF='a%2B1.zip?x=1&amp;y#md5=0' data-yanked data-requires-python="&gt;=3" data-dist-info-metadata=true>`;
    expect(parseHtmlPage(html, 'https://index.example/simple/a/')).toEqual({
      base: 'https://index.example/other/',
      links: [
        {
          filename: 'a+1.zip',
          url: 'a%2B1.zip?x=1&y#md5=0',
          yanked: '',
          requiresPython: '>=3',
          metadata: '',
          otherHashes: { md5: '0' },
        },
      ],
    });
  });

  test('a compressed page, whose links are relative to where it was redirected', async () => {
    const index = await startIndex([sdist('1')]);
    index.inject(/simple/, faults.redirect('/files/list'));
    index.inject(
      /list/,
      faults.body(gzipSync('<a href="demo-1.tar.gz">x</a>'), { 'content-encoding': 'gzip' }),
    );
    expect((await readAll(locate('demo', optionsFor(index.url)))).origin.url).toBe(
      `${index.origin}/files/demo-1.tar.gz`,
    );
  });

  test.each([
    ['{"meta": {"api-version": "2.0"}}', 'uses version 2 of the simple index API'],
    ['<meta name="pypi:repository-version" content="2.1">', 'uses version 2 of the simple index API'],
    ['{"files": ', 'is not a page of the simple index API'],
  ])('%s is refused', async (page, message) => {
    const index = await startIndex([]);
    index.inject(/simple/, faults.body(page));
    await expect(locate('demo', optionsFor(index.url))).rejects.toThrow(message);
  });

  test('an index in a folder, with pages or without, leaves no path in the origin', async () => {
    const { content } = sdist('1');
    const paged = folderWith({
      'simple/demo/index.html': '<a href="../../demo-1.tar.gz">',
      'demo-1.tar.gz': content,
    });
    for (const url of [
      pathToFileURL(join(paged, 'simple')).href,
      folderWith({ 'demo/demo-1.tar.gz': content }),
    ]) {
      const { origin } = await readAll(locate('demo', optionsFor(url)));
      expect(origin.sha256).toBe(sha256(content));
      expect(origin.url).toBeUndefined();
    }
  });
});

describe('a URL as SOURCE', () => {
  test('is checked against its fragment, and may stand in a requirement', async () => {
    const index = await startIndex([sdist('1')]);
    const url = `${index.origin}/files/demo-1.tar.gz`;
    const located = await locate(
      `demo[fast] @ ${url}#sha256=${sha256(sdist('1').content)}`,
      optionsFor(index.url),
    );
    expect(located.extras).toEqual(['fast']);
    expect((await readAll(located)).origin).toMatchObject({ url, direct: true, filename: 'demo-1.tar.gz' });
    await expect(readAll(locate(`${url}#sha256=${sha256('')}`, optionsFor(index.url)))).rejects.toThrow(
      'wrong hash',
    );
  });

  test('may be a file: URL, but not a repository without a tag', async () => {
    const options = optionsFor('https://index.example', { offline: true });
    expect((await readAll(locate(pathToFileURL(folderWith({ a: '' })).href, options))).origin.kind).toBe(
      'folder',
    );
    await expect(locate('git+https://me:secret@index.example/a', options)).rejects.toThrow(
      'git+https://index.example/a is a repository',
    );
  });
});

test("npm's way to name a version gets pip's as the hint", async () => {
  const options = optionsFor('https://index.example', { offline: true });
  await expect(locate('demo@1.2', options)).rejects.toMatchObject({ hint: 'Write "demo==1.2".' });
});

test('an empty index address does not fall back on the default', async () => {
  await expect(locate('demo', optionsFor('', { offline: true }))).rejects.toThrow(
    "the index's address is not",
  );
});

test("a release that claims another project's name is refused", async () => {
  const index = await startIndex([{ ...sdist('1'), filename: 'liar-1.tar.gz' }]);
  await expect(readRelease('liar', optionsFor(index.url))).rejects.toThrow('says that its project is demo');
});

test('a long mistyped SOURCE gets a short message', async () => {
  await expect(
    locate(`a${'@'.repeat(200_000)}`, optionsFor('https://index.example', { offline: true })),
  ).rejects.toThrow(/^.{0,200}$/);
});

test('a bare word is a path only if a project is there', () => {
  const folder = folderWith({ 'output/meta.yaml': '', 'checkout/setup.py': '', 'saved.txt': '', script: '' });
  const words = ['output', 'checkout', 'saved.txt', 'script', 'ruamel.yaml', 'gone.whl', './output', '.'];
  expect(words.filter((word) => formOf(word, folder) === 'path')).toEqual([
    'checkout',
    'saved.txt',
    'gone.whl',
    './output',
    '.',
  ]);
});
