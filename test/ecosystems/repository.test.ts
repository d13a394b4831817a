import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ecosystems } from '../../src/ecosystems/registry.js';
import { loadRepository } from '../../src/ecosystems/repository/load.js';
import { standingOf } from '../../src/ecosystems/repository/standing.js';
import { parseSpecifiers } from '../../src/standards/specifiers.js';
import { defaultLimits } from '../../src/support/limits.js';
import { listen } from '../helpers/index-server.js';
import { demoProject, recipeFor, savedFile, scratchFolder } from '../helpers/recipes.js';

const requiring = (...names: string[]) => demoProject({ project: `dependencies = ${JSON.stringify(names)}` });

async function serve(files: Record<string, string | Buffer>) {
  const downloads: string[] = [];
  const server = createServer(({ url, headers }, response) => {
    if (!(url in files)) return response.writeHead(404).end();
    if (headers['if-none-match'] === '"1"') return response.writeHead(304).end();
    downloads.push(url);
    response.writeHead(200, { etag: '"1"' }).end(files[url]);
  });
  return { origin: `http://127.0.0.1:${await listen(server)}`, downloads };
}

describe('snapshots', () => {
  test.each([
    ['debian', 'python3-numpy', '>=2.2,<2.3', 'met'],
    ['debian', 'python3-numpy', '>=2.5', 'too-old'],
    ['debian', 'python3-nowhere', '', 'missing'],
    ['fedora', 'python3dist(numpy)', '>=2.5', 'met'],
    ['fedora', 'python3dist(numpy)', '<2.3', 'excluded'],
    ['fedora', 'python3dist(pytest)', '', 'met'],
    ['fedora', 'python3dist(meson)', '', 'met'],
    ['fedora', 'libgit2-devel', '', 'missing'],
    ['fedora', 'pkgconfig(nowhere)', '', 'unknown'],
    ['conda', 'numpy', '>=99', 'met'],
    ['conda', 'nowhere-at-all', '', 'missing'],
    ['spack', 'hdf5+hl', '', 'met'],
    ['spack', 'pil', '>=9', 'met'],
    ['spack', 'py-numpy', '>=99', 'too-old'],
    ['spack', 'py-numpy', '<2', 'met'],
    ['spack', 'py-numpy', '<1', 'excluded'],
  ])('%s: %s %s is %s', (target, name, range, standing) => {
    expect(standingOf(ecosystems[target].snapshot, name, parseSpecifiers(range))).toBe(standing);
  });

  test('give epochs, variants, crates and the Python', () => {
    const { debian, fedora, spack } = ecosystems;
    expect(debian.snapshot.find('python3-numpy')).toMatchObject({
      versions: ['2.2.4'],
      epoch: 1,
      source: 'numpy',
    });
    expect(spack.snapshot.find('hdf5').variants).toContain('~hl');
    expect(fedora.snapshot.crates('syn').map(({ version }) => version[0])).toEqual(['1', '2', '3']);
    for (const { snapshot, defaultPython } of [debian, fedora]) expect(snapshot.python).toBe(defaultPython);
  });

  test('each target goes by its own, and words a doubtful absence as one', async () => {
    const notesFor = async (target) =>
      (await recipeFor(target, requiring('numpy>=2.4', 'nowhere-at-all'))).notes.map(
        ({ message }) => message,
      );
    expect(await notesFor('debian')).toEqual([
      expect.stringMatching(/^Debian 13 lacks python3-nowhere-at-all\./),
      expect.stringMatching(/^Upstream wants numpy >=2.4, and Debian 13 has python3-numpy 2.2.4\..*--fit/),
    ]);
    for (const target of ['fedora', 'conda', 'spack'])
      expect(await notesFor(target)).toEqual([
        expect.stringMatching(/\(as of [\d-]+\) seems to lack \S*nowhere-at-all/),
      ]);
  });

  test('a pin that is the only obstacle comes with its override', async () => {
    const { notes } = await recipeFor('debian', requiring('numpy<2'));
    expect(notes[0].message).toContain('drop-upper-bounds = ["numpy"]');
  });

  test('a project that is packaged already is information, and no note', async () => {
    const { information, notes } = await recipeFor(
      'debian',
      demoProject({
        project: 'name = "numpy"',
        files: { 'numpy/__init__.py': '' },
        tables: '[tool.setuptools]\npackages = ["numpy"]',
      }),
    );
    expect(information).toEqual([
      'numpy is already in Debian 13, as python3-numpy 2.2.4, from the source package numpy, with epoch 1.',
    ]);
    expect(notes).toEqual([]);
  });
});

describe('real indexes', () => {
  const packages = [
    ['python3', '3.12.3-1'],
    ['python3-setuptools', '80.0-1'],
    ['python3-brand-new', '2:1.5-1'],
    ['librust-syn-dev', '2.0.1-1\nProvides: librust-syn+full-dev (= 2.0.1-1)'],
  ]
    .map(([name, version]) => `Package: ${name}\nVersion: ${version}\n`)
    .join('\n');

  test('replace the snapshot, and say which Python the target has', async () => {
    const project = requiring('brand-new>=1', 'six', 'old-only; python_version < "3.13"');
    const { text, notes } = await recipeFor('debian', project, {
      repositories: [savedFile('Packages', packages), 'fedora=nowhere'],
    });
    expect(text).toContain('python3-brand-new (>= 2:1');
    expect(notes.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^The repository lacks python3-old-only and python3-six\./),
    ]);
  });

  test("a suite's address is fetched once, and serves offline", async () => {
    const { origin, downloads } = await serve({
      '/dists/sid/main/binary-amd64/Packages.gz': gzipSync(packages),
    });
    const options = { cacheDir: scratchFolder(), limits: defaultLimits, retries: 0 };
    for (const offline of [false, false, true]) {
      const repository = await loadRepository(ecosystems.debian, [`${origin}/dists/sid`], {
        ...options,
        offline,
      });
      expect(repository.crates('syn')).toEqual([{ version: '2.0.1', features: ['full'] }]);
    }
    expect(downloads).toHaveLength(1);
    await expect(loadRepository(ecosystems.debian, [`${origin}/dists/none`], options)).rejects.toThrow(
      'lists no packages',
    );
  });

  test("a channel's address gives noarch and linux-64", async () => {
    const { origin } = await serve({
      '/ours/noarch/repodata.json': '{"packages": {"six-1.0-0.tar.bz2": {}}}',
      '/ours/linux-64/repodata.json': '{"packages.conda": {"zlib-1.3-0.conda": {}}}',
    });
    const repository = await loadRepository(ecosystems.conda, [`${origin}/ours/`], {
      cacheDir: scratchFolder(),
      limits: defaultLimits,
    });
    expect(['six', 'zlib'].map((name) => repository.find(name).versions)).toEqual([['1.0'], ['1.3']]);
  });

  test("a checkout of Spack's packages gives versions, variants and virtual packages", async () => {
    const checkout = scratchFolder();
    const folder = join(checkout, 'repos/spack_repo/builtin/packages/py_demo');
    mkdirSync(folder, { recursive: true });
    const recipe = [
      'version("main", branch="main")',
      'version(\n        "1.2", sha256="0")',
      'variant("fast", default=True)',
      'variant("gui", default=False)',
      'provides("demo-api@1")',
    ];
    writeFileSync(join(folder, 'package.py'), `class PyDemo(PythonPackage):\n    ${recipe.join('\n    ')}\n`);
    const repository = await loadRepository(ecosystems.spack, [checkout], {});
    expect(repository.find('py-demo')).toMatchObject({
      versions: ['1.2'],
      variants: ['+fast', '~gui'],
      provides: ['demo-api'],
    });
    expect(standingOf(repository, 'demo-api')).toBe('met');
  });
});
