// `bulk --check` and `check` over many small packages that have not changed.
import '../../scripts/typescript.mjs';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asSeconds, measure, measureSuccess, median, medians } from './measure.mjs';

const { makeSdist, sha256 } = await import('../../test/helpers/archives.js');

/** Each has a few requirements, an extra and a script. */
function publish(folder, name, neighbour) {
  const requirements = ['requests>=2.20,<3', 'tomli; python_version < "3.11"', neighbour];
  const pyproject = `[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"

[project]
name = "${name}"
version = "1.0"
description = "A package made for a benchmark"
license = "MIT"
dependencies = ${JSON.stringify(requirements)}
optional-dependencies = { yaml = ["pyyaml>=6"] }
scripts = { ${name} = "${name}:main" }
urls = { Homepage = "https://${name}.example" }
`;
  const files = {
    'PKG-INFO': `Metadata-Version: 2.1\nName: ${name}\nVersion: 1.0\n`,
    'pyproject.toml': pyproject,
    LICENSE: 'Copyright (c) 2026 The benchmark\n',
    [`${name}/__init__.py`]: 'def main(): pass\n',
  };
  mkdirSync(join(folder, name), { recursive: true });
  const [filename, sdist] = [`${name}-1.0.tar.gz`, makeSdist(`${name}-1.0`, files)];
  writeFileSync(join(folder, name, filename), sdist);
  // As on a real index, the hash is given, by which the cache knows the release.
  const page = { files: [{ filename, url: filename, hashes: { sha256: sha256(sdist) } }] };
  writeFileSync(join(folder, name, 'index.json'), JSON.stringify(page));
}

export async function unchangedPackages({ scratch, command, packages: more }) {
  const fewer = more / 10;
  const names = Array.from({ length: more }, (_, index) => `sample${index}`);
  for (const [index, name] of names.entries()) publish(join(scratch, 'index'), name, names[index >> 1]);

  const finding = ['--cache-dir', join(scratch, 'cache'), '--index-url', join(scratch, 'index')];
  const outputOf = (count) => join(scratch, `out-${count}`);
  const bulkOf = (count) => [
    ...[command, 'bulk', join(scratch, `${count}.txt`), '--target', 'fedora,debian,conda,spack'],
    ...['--maintainer', 'Bench <bench@bench.example>', '-o', outputOf(count), ...finding],
  ];
  // The recipes are ours, but `check` reads them as it does anyone's. A quarter of them is one for each package.
  const checkOf = (count) => [command, 'check', outputOf(count), '--shard', '1/4', ...finding];
  const recipesIn = ({ errors }) => {
    const count = /^(\d+) recipes/m.exec(errors)?.[1];
    if (!count || /^error/m.test(errors)) throw new Error(`check failed:\n${errors}`);
    return Number(count);
  };
  // This fills the cache for both commands.
  for (const count of [fewer, more]) {
    writeFileSync(join(scratch, `${count}.txt`), names.slice(0, count).join('\n'));
    await measureSuccess(scratch, bulkOf(count));
  }

  const [node] = await medians(scratch, [[process.execPath, '-e', '0']], 11);
  const rows = async (work, mostShare, time) => {
    const smallRuns = [await time(fewer), await time(fewer), await time(fewer)];
    const small = { ...smallRuns[0], seconds: median(smallRuns.map(({ seconds }) => seconds)) };
    const large = await time(more);
    const [each, eachOfMore] = [small.seconds / small.count, large.seconds / large.count];
    return [
      {
        work: `${work}, ${small.count} of them`,
        ours: `${asSeconds(small.seconds)}, ${(1000 * each).toFixed(1)} ms each`,
        other: `\`node -e 0\`, ${asSeconds(node)}`,
        result: `${((100 * each) / node).toFixed(1)}%`,
        target: `under ${100 * mostShare}%`,
        holds: each / node < mostShare,
      },
      {
        work: `the same, ${large.count} of them`,
        ours: `${asSeconds(large.seconds)}, ${(1000 * eachOfMore).toFixed(1)} ms each`,
        other: 'the row above',
        result: `${(eachOfMore / each).toFixed(2)}× each`,
        target: 'at most 1×',
        holds: eachOfMore <= each,
      },
    ];
  };
  return [
    ...(await rows('`bulk --check` of packages with four targets', 0.03, async (count) => ({
      ...(await measureSuccess(scratch, [...bulkOf(count), '--check'])),
      count,
    }))),
    ...(await rows('`check --offline` of recipes', 0.1, async (count) => {
      const run = await measure(scratch, [...checkOf(count), '--offline']);
      return { ...run, count: recipesIn(run) };
    })),
  ];
}
