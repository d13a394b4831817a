// `mend` on long logs, whose last lines it must not miss.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measureSuccess, medians, memoryRow, ratioRow } from './measure.mjs';

const compilerStep = (n) => `gcc -O2 -Wall -fPIC -Iinclude -c src/part${n}.c -o build/src/part${n}.o
src/part${n}.c:${(n * 37) % 900}:${n % 70}: warning: unused variable 'count${(n * 7919) % 10007}' [-Wunused-variable]
`;

const failedTest = (n) => `${n === 0 ? '=================== FAILURES ===================\n' : ''}\
___________________ test_part${n} ___________________

sample = <Sample object at 0x7f${((n * 7919) % 1000003).toString(16)}>

    def test_part${n}(sample):
        count = sample.count(${(n * 37) % 900})
>       assert count == ${n}
E       assert ${(n * 7919) % 10007} == ${n}

tests/test_part${n % 70}.py:${(n * 37) % 900}: AssertionError
`;

const logs = { "a compiler's log": compilerStep, 'a log of failing tests': failedTest };
const ending = `
=================== 20000 failed in 1.00s ===================
Executing(%build)
last.c:1:1: fatal error: zlib.h: No such file or directory
`;

export async function longLogs({ scratch, command }) {
  const [log, sdist] = [join(scratch, 'build.log'), join(scratch, 'project.tar.gz')];
  const fixtures = fileURLToPath(new URL('../../test/fixtures', import.meta.url));
  execFileSync('tar', ['-C', fixtures, '-czf', sdist, 'flit']);
  const mend = [command, 'mend', 'debian', sdist, '--log', log];
  const rows = [];
  for (const [title, step] of Object.entries(logs)) {
    const steps = Array.from({ length: 20_000 }, (_, n) => step(n)).join('');
    writeFileSync(log, Buffer.concat([Buffer.alloc(100e6, steps), Buffer.from(ending)]));
    const { megabytes, errors } = await measureSuccess(scratch, mend, { memory: true });
    if (!errors.includes('zlib')) throw new Error(`mend missed the log's last line:\n${errors}`);
    const [ours, gzip] = await medians(scratch, [mend, ['gzip', '-1', '-c', log]], 3);
    rows.push(
      ratioRow(`\`mend\` on ${title}, 100 MB`, ours, '`gzip -1`', gzip, 1),
      memoryRow(megabytes, 200),
    );
  }
  return rows;
}
