// `bulk --check` over many small packages that have not changed.
import '../../scripts/typescript.mjs';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startIndex } from './by-name.mjs';
import { asSeconds, measureSuccess, median } from './measure.mjs';

const { makeSdist } = await import('../../test/helpers/archives.js');

const [fewer, more] = [1000, 10_000];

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
  writeFileSync(join(folder, name, `${name}-1.0.tar.gz`), makeSdist(`${name}-1.0`, files));
}

export async function unchangedPackages(setting) {
  const { scratch, command } = setting;
  const names = Array.from({ length: more }, (_, index) => `sample${index}`);
  for (const [index, name] of names.entries()) publish(join(scratch, 'index'), name, names[index >> 1]);

  const index = await startIndex(setting, join(scratch, 'index'));
  const bulkOf = (count) => {
    const list = join(scratch, `${count}.txt`);
    writeFileSync(list, names.slice(0, count).join('\n'));
    const places = [
      '-o',
      join(scratch, 'out'),
      '--cache-dir',
      join(scratch, 'cache'),
      '--index-url',
      index.url,
    ];
    return [
      command,
      'bulk',
      list,
      '--target',
      'fedora,debian,conda,spack',
      '--maintainer',
      'Bench <bench@bench.example>',
      ...places,
    ];
  };
  try {
    await measureSuccess(scratch, bulkOf(more));
  } finally {
    await index.stop();
  }

  const check = async (count) => {
    const runs = [];
    for (let round = 0; round < 3; round++)
      runs.push(await measureSuccess(scratch, [...bulkOf(count), '--check'], { memory: true }));
    return {
      seconds: median(runs.map((run) => run.seconds)),
      megabytes: median(runs.map((run) => run.megabytes)),
    };
  };
  const [small, large] = [await check(fewer), await check(more)];
  const both = ({ seconds, megabytes }) => `${asSeconds(seconds)}, ${Math.round(megabytes)} MB`;
  const [eachMs, slower, larger] = [
    (1000 * small.seconds) / fewer,
    large.seconds / small.seconds,
    large.megabytes / small.megabytes,
  ];
  return [
    {
      work: '`bulk --check` of 1,000 packages, four targets',
      ours: both(small),
      other: '',
      result: `${eachMs.toFixed(1)} ms each`,
      target: 'under 5 ms',
      holds: eachMs < 5,
    },
    {
      work: 'the same of 10,000',
      ours: both(large),
      other: 'the 1,000',
      result: `time ${slower.toFixed(1)}×, memory ${larger.toFixed(1)}×`,
      target: 'at most 10×',
      holds: Math.max(slower, larger) <= more / fewer,
    },
  ];
}
