import type { Problem } from '../../logs/types.js';
import { knowledge, looksLike } from '../../project/tests/knowledge.js';
import { below, folderOf, isWithin } from '../../sources/paths.js';
import { lessonFrom } from './evidence.js';
import { addRequirement } from './python-needs.js';
import type { Lesson, MendContext } from './types.js';

/** Gives pytest the options that a pattern names, and the plugin that takes them. */
export function addPytestOptions(problem: Problem, context: MendContext): Lesson | undefined {
  const { tests } = context.plan;
  const folders = tests.mode === 'run' ? tests.suite.paths : [];
  const moduleOf = (name: string): string => {
    const path = context.files.closestTo(`${name}.py`, folders) ?? '';
    const above = folderOf(folders.find((folder) => isWithin(path, folder)) ?? '');
    return below(path, above).replace(/\.py$/, '').replaceAll('/', '.');
  };
  const options = (problem.remedy ?? []).map((word) =>
    word.replace(/\{module (\w+)\}/, (_, name: string) => moduleOf(name)),
  );
  if (!options.every((word) => /^[\w./:=-]*[\w.]$/.test(word))) return undefined;
  const plugin = addRequirement(
    pluginsTaking(options),
    { ...problem, stage: 'tests', importing: [] },
    context,
  );
  return lessonFrom(problem, `pytest gets ${options.join(' ')}`, {
    'pytest-options': options,
    ...plugin?.keys,
  });
}

function pluginsTaking(words: readonly string[]): string[] {
  return knowledge()
    .plugins.filter(({ options }) => options?.some((option) => words.some((word) => word.startsWith(option))))
    .map(({ project }) => project);
}

export function addPlugin(problem: Problem, context: MendContext): Lesson | undefined {
  const { name, detail } = problem;
  const words = name.split(' ');
  if (detail === 'option' && words.some((word) => looksLike('unwanted-option', word)))
    return lessonFrom(problem, "pytest runs without upstream's options for coverage and linters", {
      'pytest-options': ['-o', 'addopts='],
    });
  const known =
    detail === 'option'
      ? pluginsTaking(words)
      : knowledge()
          .plugins.filter(({ fixtures, marks }) => (detail === 'fixture' ? fixtures : marks)?.includes(name))
          .map(({ project }) => project);
  const namesake = `pytest-${/[a-z][\w-]*/.exec(name)?.[0] ?? ''}`;
  return addRequirement([...known, namesake], { ...problem, stage: 'tests', importing: [] }, context);
}
