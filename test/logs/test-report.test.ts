import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { parseLog } from '../../src/logs/index.js';

test('a failure without a traceback has its message for its error', async () => {
  const log = `=================== FAILURES ===================
___________________ test_one ___________________

the server is not running
more of the message
=========== short test summary info ============
FAILED tests/test_demo.py::test_one - Failed: the...
=========== 1 failed, 3 passed in 0.12s ========
`;
  const { tests } = await parseLog(Readable.from([Buffer.from(log)]));
  expect(tests.failures.map(({ error }) => error.text)).toEqual(['the server is not running']);
});

test('a report too long to read closely keeps its counts and the numbers of its lines', async () => {
  const count = 60_000;
  const sections = Array.from(
    { length: count },
    (_, n) => `________ test_${n} ________\n\n\nE   assert ${n}\n`,
  );
  const log = `======== FAILURES ========
${sections.join('')}======== short test summary info ========
======== ${count} failed in 9.00s ========
`;
  const { tests } = await parseLog(Readable.from([Buffer.from(log)]));
  expect(tests).toMatchObject({ failed: count, summary: { number: 4 * count + 3 } });
});
