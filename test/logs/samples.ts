// Logs of the project `demo`, cut down to the lines that matter.

export interface Failing {
  id: string;
  error: string;
  /** Lines of the traceback. */
  frames?: string[];
}

/** pytest's report. An id without `::` is a file that cannot be collected. */
export function pytestLog(failures: Failing[], passed = 10) {
  const titleOf = (id: string) =>
    id.includes('::') ? id.split('::').slice(1).join('.') : `ERROR collecting ${id}`;
  return [
    '============================= test session starts ==============================',
    `collected ${passed + failures.filter(({ id }) => id.includes('::')).length} items`,
    '=================================== FAILURES ===================================',
    ...failures.flatMap(({ id, error, frames = [] }) => [
      `____________ ${titleOf(id)} ____________`,
      ...frames,
      '>       check()',
      `E       ${error}`,
      'E',
      'E       more of the message',
      '',
    ]),
    '=========================== short test summary info ============================',
    ...failures.map(
      ({ id, error }) => `${id.includes('::') ? 'FAILED' : 'ERROR'} ${id} - ${error.slice(0, 9)}...`,
    ),
    `========================= ${failures.length} failed, ${passed} passed in 0.12s ==========================`,
    '',
  ].join('\n');
}

export function importLog(error: string) {
  return `Traceback (most recent call last):
  File "<string>", line 1, in <module>
    import demo
  File "/usr/lib/python3/dist-packages/demo/__init__.py", line 1, in <module>
${error}
`;
}

export const unittestLog = `I: pybuild base:311: python3.13 -m unittest discover -v -s tests
======================================================================
ERROR: test_b (unittest.loader._FailedTest.test_b)
----------------------------------------------------------------------
ImportError: Failed to import test module: test_b
Traceback (most recent call last):
  File "/build/tests/test_b.py", line 1, in <module>
    import yaml
ModuleNotFoundError: No module named 'yaml'

======================================================================
FAIL: test_one (test_a.Sums.test_one)
----------------------------------------------------------------------
Traceback (most recent call last):
  File "/build/tests/test_a.py", line 5, in test_one
AssertionError: 1 != 2

----------------------------------------------------------------------
Ran 9 tests in 0.001s

FAILED (failures=1, errors=1)
`;
