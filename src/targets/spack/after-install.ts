// The statements that run once pip has installed the package.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { unique } from '../../support/collections.js';
import { pytestOptions, skippingByName, unittestArguments } from '../pytest.js';
import { type Place, tidyingOf } from '../tidying.js';
import { type Call, literal } from './python.js';
import { suiteOf } from './variants.js';

export function tidyInstallation(plan: Plan): Call[] {
  const { copies, removals, patterns, requirements } = tidyingOf(plan);
  const roots = { 'site-packages': plan.isPure ? 'python_purelib' : 'python_platlib', prefix: 'self.prefix' };
  const spell = ({ root, path }: Place): string =>
    /^\.?$/.test(path) ? roots[root] : `join_path(${roots[root]}, ${literal(path.replace(/\/$/, ''))})`;
  const isFolder = ({ path }: Place): boolean => path.endsWith('/');
  return [
    ...copies.map(({ from, to }) => ({
      name: isFolder(from) ? 'install_tree' : 'install',
      args: [spell(from), spell(to)],
    })),
    ...removals.map((place) => ({
      name: isFolder(place) ? 'remove_linked_tree' : 'force_remove',
      args: [spell(place)],
    })),
    ...patterns.map(({ root, path }) => ({
      name: 'Executable("rm")',
      args: [
        '"-rf"',
        `*find(${spell({ root, path: posix.dirname(path) })}, ${literal(posix.basename(path))}, False)`,
      ],
    })),
    ...requirements.map((name) => ({
      name: 'filter_file',
      args: [
        `r"(?i)^Requires-Dist: *${name.replaceAll('-', '[-_.]+')}(?![\\w.-]).*\\n"`,
        '""',
        '*find(self.prefix, "METADATA")',
      ],
    })),
  ];
}

export function runSuite(plan: Plan): Call[] {
  const tests = suiteOf(plan);
  if (!tests) return [];
  const { suite, installed } = tests;
  const places = installed?.packages ?? suite.paths;
  const python = (words: string[]): Call => ({ name: 'python', args: ['-m', ...words].map(literal) });
  // In the source folder, the unbuilt packages would be imported in place of the installed ones.
  const hiding = plan.isPure
    ? []
    : unique(plan.files.modules.flatMap((name) => /^\w+/.exec(name)?.[0] ?? []));
  const isBelowTop = suite.arePackages && !installed;
  const runs =
    suite.runner === 'unittest'
      ? places.map((place) => ['unittest', ...unittestWords(place, isBelowTop)])
      : [
          [
            'pytest',
            ...(installed ? ['--pyargs'] : []),
            ...places,
            ...pytestOptions(installed ? skippingByName(tests) : tests),
          ],
        ];
  return [
    ...hiding.map((name) => ({ name: 'remove_linked_tree', args: [literal(name)] })),
    ...runs.map(python),
  ];
}

/** The place comes last, and may hold spaces. */
function unittestWords(place: string, arePackages: boolean): string[] {
  const options = unittestArguments(place, arePackages).slice(0, -place.length);
  return [...options.split(' ').filter(Boolean), place];
}
