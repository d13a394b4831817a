// Prints a table of speeds. docs/figures.md has the method.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { byName } from './speed/by-name.mjs';
import { installCommand, installPeers } from './speed/install.mjs';
import { bulkOverCorpus, largeSdists, readBefore } from './speed/local.mjs';
import { longLogs } from './speed/mend.mjs';
import { unchangedPackages } from './speed/unchanged.mjs';

const rows = {
  name: byName,
  large: largeSdists,
  warm: readBefore,
  bulk: bulkOverCorpus,
  mend: longLogs,
  check: unchangedPackages,
};

const usage = `usage: node bench/speed.mjs [CORPUS] [options]      (as root, for the network namespace)
  CORPUS          the folder that holds releases.tsv and the serve script (default: bench/corpus)
  --files DIR     the downloaded releases, as DIR/PROJECT/FILE
  --only A,B      some of: ${Object.keys(rows).join(', ')}
  --packages N    the larger size of the row check (default: 10000); the smaller is a tenth
  --grayskull     time grayskull too, which takes minutes
  --command FILE  time this command, and install nothing
  --work DIR      where the command and the peers are installed`;

const cache = join(homedir(), '.cache/recipegen-corpus');
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string', default: join(cache, 'files') },
    only: { type: 'string', default: Object.keys(rows).join() },
    packages: { type: 'string', default: '10000' },
    grayskull: { type: 'boolean' },
    command: { type: 'string' },
    work: { type: 'string', default: join(cache, 'speed') },
    isolated: { type: 'boolean' },
  },
});
const [corpus = fileURLToPath(new URL('corpus', import.meta.url))] = positionals;
const chosen = options.only.split(',');
if (!/^[1-9]\d*0$/.test(options.packages) || !chosen.every((row) => Object.hasOwn(rows, row))) {
  console.error(usage);
  process.exit(2);
}

const work = resolve(options.work);
if (!options.isolated) {
  const command = options.command ?? installCommand(work);
  if (chosen.includes('name')) installPeers(work);
  // grayskull runs upstream's setup.py, so everything is timed where there is no way out.
  const again = [
    process.execPath,
    fileURLToPath(import.meta.url),
    ...process.argv.slice(2),
    '--command',
    command,
    '--isolated',
  ];
  const { status } = spawnSync(
    'unshare',
    ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...again],
    { stdio: 'inherit' },
  );
  process.exit(status ?? 1);
}

const scratch = join(work, 'scratch');
const setting = {
  corpus: resolve(corpus),
  files: resolve(options.files),
  command: resolve(options.command),
  packages: Number(options.packages),
  grayskull: options.grayskull,
  work,
  scratch,
};
console.log(
  '| work | recipegen | compared with | result | target | holds |\n| --- | --- | --- | --- | --- | --- |',
);
for (const row of chosen) {
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  for (const { work, ours, other, result, target, holds } of await rows[row](setting)) {
    console.log(`| ${[work, ours, other, result, target, holds ? 'yes' : 'no'].join(' | ')} |`);
    if (!holds) process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true, force: true });
