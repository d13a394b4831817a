import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { quoted } from '../../standards/quoted.js';
import { uniqueBy } from '../../support/collections.js';
import type { TestSuite } from '../types.js';
import type { PytestConfig } from './config.js';
import { evidenceAt, type Scan, type TestFile } from './scan.js';

type Obstacle = TestSuite['obstacles'][number];

const tellingImports: [reason: string, module: RegExp][] = [
  [
    'they need a display',
    /^(?:wx|pyautogui|pynput|Xlib|PyQt\d\.Qt(?:Widgets|Gui)|PySide\d\.Qt(?:Widgets|Gui)|selenium|playwright)\b/,
  ],
  ['they need containers', /^(?:testcontainers|pytest_docker)\b/],
];

/** Code that reaches outside, unless the file also holds a sign that it is mocked or skipped. */
const tellingCode: [reason: string, pattern: RegExp][] = [
  [
    'they need the network',
    /\b(?:urlopen|urlretrieve|(?:requests|httpx)\.(?:get|post|head))\(\s*["']https?:\/\/(?!localhost|127\.|0\.0|\[|[\w.-]{0,60}(?:example|invalid|test)\b)\w[\w-]{0,60}\.\w/,
  ],
  [
    'they need a server',
    /\b(?:psycopg2?|MySQLdb|pymysql|asyncpg|pyodbc|pymssql|oracledb|mariadb)\.[cC]onnect\(|\b(?:MongoClient|(?:redis\.|Strict)Redis|BlockingConnection)\(/,
  ],
  ['they need a display', /\b(?:Tk|QApplication|Gtk\.Window)\(/],
  [
    'they need a device',
    /\b(?:open|Serial|SMBus|InputDevice)\(\s*["']\/dev\/(?:tty[A-Z]|video|i2c|spi|input|uinput|snd|usb|gpio|fuse)/,
  ],
];
const copes = /skip|mock|patch|responses|vcr|httpretty|respx|cassette|fake|xfail/i;
const serverSetting =
  /environ(?:\.get\(|\[)\s*["']\w{0,40}(?:TEST_?DB|_DSN|DATABASE_UR[LI]|(?:PG|DB|SQL|REDIS|MONGO|MONGODB|AMQP|BROKER|LDAP)_?(?:HOST|PORT|URL|URI|SERVER))/;

/** `nonetwork` is short for "skip where there is no network". */
export const networkMark =
  /^(?:(?:requires?|needs?|uses?|with|no)_?)?(?:network|internet|online|remote(?:_data)?|web(?:test)?|net)(?:_?(?:access|required|tests?))?$/;

export function findObstacles(tree: Tree, scan: Scan, config: PytestConfig): Obstacle[] {
  const imports = scan.outside.filter(({ scope }) => scope === 'module');
  const obstacles: Obstacle[] = [
    ...tellingImports.flatMap(([reason, pattern]) =>
      imports
        .filter(({ module }) => pattern.test(module))
        .slice(0, 1)
        .map(({ file, offset }) => ({ reason, evidence: evidenceAt(file, offset) })),
    ),
    ...tellingCode.flatMap(([reason, pattern]) =>
      firstMatch(
        scan.files,
        pattern,
        reason,
        ({ code }) => !copes.test(code) && !/mark\.(?:(?:no)?network|online|internet|remote)/.test(code),
      ),
    ),
    ...firstMatch(
      scan.files,
      serverSetting,
      'they need a server',
      ({ path }) => !/(?:^|\/)test_[^/]*$/.test(path),
    ),
    ...scan.missing
      .filter(({ scope }) => scope === 'module')
      .slice(0, 1)
      .map(({ module, file, offset }) => ({
        reason: `they import ${quoted(module)}, which the release leaves out`,
        evidence: evidenceAt(file, offset),
      })),
    ...firstMatch(
      scan.files,
      /["'](?:rediss?|postgres(?:ql)?|mysql|mongodb|amqp):\/\/[\w:@]{0,40}(?:localhost|127\.0\.0\.1)/,
      'they need a server',
      ({ path }) => path.endsWith('conftest.py'),
    ),
    ...scan.outdated
      .filter(({ scope }) => scope === 'module')
      .slice(0, 1)
      .map(({ module, file, offset }) => ({
        reason: `they import ${quoted(module)}, which Python no longer has`,
        evidence: evidenceAt(file, offset),
      })),
    ...missingData(tree, scan.files),
    ...firstMatch(
      scan.files,
      /^\s{0,12}(?:print ["'\w]|except \w+, \w+:)/m,
      'they are written for Python 2',
      () => true,
    ),
    ...firstMatch(
      scan.files,
      /self\.(?:assertEquals|assertNotEquals|assertRaisesRegexp|assertRegexpMatches|assert_|failUnless\w*|failIf\w*)\(/,
      'they use names that unittest no longer has',
      () =>
        scan.files.every(
          ({ code }) =>
            !/def assert(?:Equals|RaisesRegexp|_)\(|assert(?:Equals|RaisesRegexp?) = |version_info|PY[23]|testtools|twisted/.test(
              code,
            ),
        ),
    ),
    ...djangoWithoutSettings(scan, config),
  ];
  return uniqueBy(obstacles, ({ reason }) => reason);
}

function firstMatch(
  files: readonly TestFile[],
  pattern: RegExp,
  reason: string,
  counts: (file: TestFile) => boolean,
): Obstacle[] {
  const file = files.find((candidate) => pattern.test(candidate.code) && counts(candidate));
  return file ? [{ reason, evidence: evidenceAt(file, file.code.search(pattern)) }] : [];
}

/** Unless told otherwise, setuptools ships `test*.py` and none of the files that those read. */
function missingData(tree: Tree, files: readonly TestFile[]): Obstacle[] {
  const besideFile =
    /(?:(?<!dirname\()(?:os\.path\.)?dirname\((?:(?:os\.path\.)?(?:abs|real)path\(__file__\)|__file__)\), |Path\(__file__\)(?:\.resolve\(\)|\.absolute\(\))?\.parent \/ )["']([\w-][\w./-]{0,100})["']/g;
  for (const file of files) {
    for (const match of file.code.includes('__file__') ? file.code.matchAll(besideFile) : []) {
      const path = treePath(folderOf(file.path), match[1] ?? '');
      const isNested = file.code.slice(Math.max(0, match.index - 24), match.index).includes('dirname(');
      const hasData = tree.under(folderOf(file.path)).some((other) => !other.endsWith('.py'));
      if (
        !isNested &&
        !tree.has(path) &&
        !tree.isFolder(path) &&
        !/skip/.test(file.code.slice(Math.max(0, match.index - 300), match.index)) &&
        (!hasData || /data|fixture|resource|sample/.test(match[1] ?? ''))
      )
        return [
          {
            reason: `they read ${quoted(path)}, which the release leaves out`,
            evidence: evidenceAt(file, match.index),
          },
        ];
    }
  }
  return [];
}

function djangoWithoutSettings(scan: Scan, { options }: PytestConfig): Obstacle[] {
  const isConfigured =
    options.has('django_settings_module') ||
    options.get('addopts')?.some((word) => word.startsWith('--ds')) ||
    scan.files.some(({ code }) => /settings\.configure\(|DJANGO_SETTINGS_MODULE/.test(code));
  return isConfigured
    ? []
    : firstMatch(
        scan.files,
        /^from django\.(?:test|db|contrib)\b/m,
        "they need upstream's own Django runner",
        () => true,
      );
}
