// `mend` on a long log, whose only error is its last line.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measureSuccess, medians, memoryRow, ratioRow } from './measure.mjs';

const step = (n) => `gcc -O2 -Wall -fPIC -Iinclude -c src/part${n}.c -o build/src/part${n}.o
src/part${n}.c:${(n * 37) % 900}:${n % 70}: warning: unused variable 'count${(n * 7919) % 10007}' [-Wunused-variable]
`;

export async function longLog({ scratch, command }) {
  const [log, sdist] = [join(scratch, 'build.log'), join(scratch, 'project.tar.gz')];
  const steps = Array.from({ length: 20_000 }, (_, n) => step(n)).join('');
  const ending = '\nExecuting(%build)\nlast.c:1:1: fatal error: zlib.h: No such file or directory\n';
  writeFileSync(log, Buffer.concat([Buffer.alloc(100e6, steps), Buffer.from(ending)]));
  execFileSync('tar', [
    '-C',
    fileURLToPath(new URL('../../test/fixtures', import.meta.url)),
    '-czf',
    sdist,
    'flit',
  ]);

  const mend = [command, 'mend', 'debian', sdist, '--log', log];
  const { megabytes, errors } = await measureSuccess(scratch, mend, { memory: true });
  if (!errors.includes('zlib')) throw new Error("mend missed the log's last line");
  const [ours, gzip] = await medians(scratch, [mend, ['gzip', '-1', '-c', log]], 3);
  return [ratioRow('`mend` on a log of 100 MB', ours, '`gzip -1`', gzip, 1), memoryRow(megabytes, 200)];
}
