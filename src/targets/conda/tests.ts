import { oldestPython } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import { unique, uniqueBy } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { pytestOptions, skippingByName, type TestRun, unittestArguments } from '../pytest.js';
import { always, distinct, type ListItem, onlyIf } from './list-items.js';
import { itemsOf, neededPython } from './needed.js';
import { forNoarchBuilders, type Noarch } from './noarch.js';
import { isAbi3 } from './requirements.js';
import { inBothFormats } from './selectors.js';
import { argument, fits } from './text.js';

export interface Tests extends Commands {
  imports: ListItem[];
  /** Upstream's suite, if the recipe holds it but does not run it. */
  switchedOff?: Commands;
}

interface Commands {
  commands: ListItem[];
  requires: ListItem[];
  /** Files and folders of the source that the commands need. */
  files: string[];
  comments: string[];
}

export function testsOf(plan: Plan, noarch: Noarch | undefined, notes: Note[]): Tests {
  const { tests } = plan;
  const suite =
    tests.mode === 'run' ? upstreamSuite(plan, tests, noarch, notes) : noSuite(plan, tests.reason);
  // A suite that is switched off draws no notes.
  const off =
    tests.mode === 'import' && tests.switchedOff && upstreamSuite(plan, tests.switchedOff, noarch, []);
  const audit = auditAbi3(plan);
  return {
    ...suite,
    imports: importsOf(plan, notes),
    commands: [...helpCommands(plan), ...audit.commands, ...suite.commands],
    requires: distinct([...audit.requires, ...suite.requires]),
    switchedOff: off && off.commands.length > 0 ? off : undefined,
  };
}

/** A script that is named after the building Python is left to pip. */
export function entryPointsOf(plan: Plan, notes: Note[]): string[] {
  return (bestOf(plan.project.scripts) ?? [])
    .filter(({ kind, perPython }) => kind !== 'file' && !perPython)
    .map(({ name, entryPoint = '' }) => `${name} = ${entryPoint.split('[', 1).join('').replace(/\s/g, '')}`)
    .filter(fits('entryPoint', 'entry point', notes));
}

function importsOf(plan: Plan, notes: Note[]): ListItem[] {
  const modules = bestOf(plan.project.modules) ?? [];
  // Compiled modules are known for Linux alone, and a private one may have another name elsewhere.
  const isLinuxOnly = (name: string): boolean =>
    plan.compilers.length > 0 && !modules.includes(name) && /(?:^|\.)_/.test(name);
  return plan.imports
    .filter(fits('module', 'import', notes))
    .map((value) => ({ value, when: isLinuxOnly(value) ? inBothFormats('linux') : undefined }));
}

function helpCommands(plan: Plan): ListItem[] {
  // A program that an extra supports fails without it.
  if (Object.hasOwn(plan.requires.extras, 'cli') && !plan.chosenExtras.includes('cli')) return [];
  const listed = new Set(entryPointsOf(plan, []).map((line) => line.slice(0, line.indexOf(' '))));
  return (bestOf(plan.project.scripts) ?? [])
    .filter(
      ({ name, kind, entryPoint }) => kind === 'console' && listed.has(name) && !entryPoint?.includes('['),
    )
    .map(({ name }) => ({ value: `${name} --help` }));
}

function auditAbi3(plan: Plan): Pick<Tests, 'commands' | 'requires'> {
  const packages = unique(
    plan.imports.filter((name) => /^[\w.]+$/.test(name)).map((name) => name.replace(/\..*/, '')),
  );
  if (!isAbi3(plan) || packages.length === 0) return { commands: [], requires: [] };
  const when = inBothFormats('is_abi3 and unix');
  const files = `$(find ${packages.map((name) => `$SP_DIR/${name}*`).join(' ')} -name '*.abi3.so')`;
  return {
    commands: onlyIf(when, `abi3audit ${files} -s -v --assume-minimum-abi3 ${oldestPython(plan)}`),
    requires: onlyIf(when, 'abi3audit'),
  };
}

function noSuite({ project }: Plan, reason: string): Commands {
  const comments = project.tests ? [`Upstream's tests are not run: ${reason}.`] : [];
  return { commands: [], requires: [], files: [], comments };
}

function upstreamSuite(plan: Plan, tests: TestRun, noarch: Noarch | undefined, notes: Note[]): Commands {
  const { suite, skipped } = tests;
  const isPath = fits('path', 'test path', notes);
  const paths = suite.installed ? [] : suite.paths.filter(isPath);

  // The runner starts at the top of an installed package, as a folder of tests need not be importable.
  const selection = tests.installed
    ? tests.installed.packages.filter(fits('module', 'test package', notes))
    : paths;
  if (selection.length === 0) return noSuite(plan, 'the recipe cannot name them');

  const needed = neededPython(tests.requires, plan, notes);
  const requires = [
    ...itemsOf(noarch ? forNoarchBuilders(needed, noarch) : needed),
    ...always(...tests.tools.filter(fits('package', 'test tool', notes))),
  ];
  const files = unique([...paths, ...suite.supportPaths.filter(isPath)]);
  if (suite.runner === 'unittest' && skipped.length === 0) {
    const isBelowTop = suite.arePackages && !suite.installed;
    const commands = selection.map(
      (place) => `python -m unittest ${unittestArguments(argument(place), isBelowTop)}`,
    );
    return { commands: always(...commands), requires, files, comments: [] };
  }
  const options = [
    ...(suite.installed ? ['--pyargs'] : []),
    ...selection,
    ...pytestOptions(spellable(suite.installed ? skippingByName(tests) : tests, notes)),
  ].map(argument);
  const hasPytest = needed.some(({ name }) => name === 'pytest');
  return {
    commands: always(`python -m pytest ${options.join(' ')}`),
    requires: hasPytest ? requires : [...always('pytest'), ...requires],
    files,
    comments: skipped.map(({ test, reason }) => `Skipped, ${test}: ${reason}`),
  };
}

/** The run in words that a recipe can hold. All of a test's parameters are skipped with it, as brackets would make a selector. */
function spellable(run: TestRun, notes: Note[]): TestRun {
  const { suite } = run;
  const skipped = run.skipped.flatMap(({ test, reason }) => {
    const name = test.split('[', 1).join('');
    return fits('word', 'skipped test', notes)(name) ? [{ test: name, reason }] : [];
  });
  return {
    ...run,
    suite: { ...suite, networkMarks: suite.networkMarks.filter((mark) => /^\w+$/.test(mark)) },
    options: run.options.filter(fits('word', 'option of pytest', notes)),
    skipped: uniqueBy(skipped, ({ test }) => test),
  };
}
