// The rows whose input is local files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readReleases, sdistOf } from '../corpus.mjs';
import { measureSuccess, medians, memoryRow, ratioRow } from './measure.mjs';

function newestSdists({ corpus, files }) {
  const releases = readReleases(join(corpus, 'releases.tsv')).filter(({ group }) => group !== 'older');
  return new Map(
    releases.map((release) => [release.project, sdistOf(files, release)]).filter(([, path]) => path),
  );
}

const mostTimesGzip = { numpy: 2.5, scipy: 1.6 };

export async function largeSdists(setting) {
  const rows = [];
  for (const project of Object.keys(mostTimesGzip)) {
    const sdist = newestSdists(setting).get(project);
    const spec = [setting.command, 'fedora', sdist];
    const [ours, gzip] = await medians(setting.scratch, [spec, ['gzip', '-dc', sdist]], 5);
    const { megabytes } = await measureSuccess(setting.scratch, spec, { memory: true });
    rows.push(
      ratioRow(`a spec from ${project}'s sdist`, ours, '`gzip -dc`', gzip, mostTimesGzip[project]),
      memoryRow(megabytes, 250),
    );
  }
  return rows;
}

export async function readBefore(setting) {
  const sdist = newestSdists(setting).get('numpy');
  const works = {
    'a spec': ['fedora', sdist],
    '`inspect`': ['inspect', sdist],
    '`diff`': ['diff', sdist, sdist],
  };
  // The first run fills this cache.
  const cache = ['--cache-dir', join(setting.scratch, 'warm')];
  const commands = Object.values(works).map((args) => [setting.command, ...args, ...cache]);
  const [node, ...ours] = await medians(setting.scratch, [[process.execPath, '-e', '0'], ...commands], 11);
  return Object.keys(works).map((work, index) =>
    ratioRow(`${work} of numpy, read before`, ours[index], '`node -e 0`', node, 2.5),
  );
}

export async function bulkOverCorpus(setting) {
  const sdists = [...newestSdists(setting).values()];
  const list = join(setting.scratch, 'sdists.txt');
  writeFileSync(list, sdists.join('\n'));
  const bulk = [setting.command, 'bulk', list, '--target', 'fedora,debian,conda,spack'];
  // gzip cannot read the bz2 and the zip, so it has a little less to do.
  const gzip = ['gzip', '-dc', ...sdists.filter((path) => path.endsWith('.gz'))];
  const [ours, theirs] = await medians(setting.scratch, [bulk, gzip], 3);
  return [ratioRow(`\`bulk\` over ${sdists.length} sdists, four targets`, ours, '`gzip -dc`', theirs, 1.8)];
}
