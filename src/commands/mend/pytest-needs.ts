import type { Problem } from '../../logs/types.js';
import { knowledge, looksLike } from '../../project/tests/knowledge.js';
import { lessonFrom } from './evidence.js';
import { addRequirement } from './python-needs.js';
import type { Lesson, MendContext } from './types.js';

/** Gives pytest the options that a pattern names, and the plugin that takes them. */
export function addPytestOptions(problem: Problem, context: MendContext): Lesson | undefined {
  const settings = context.plan.project.tests?.settingsModule ?? '';
  const options = (problem.remedy ?? []).map((word) => word.replace('{settings}', settings));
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

/** Upstream's own runner may start in a test folder, from which its neighbours import by their bare names. */
export function addSearchPath(problem: Problem, { plan, files }: MendContext): Lesson | undefined {
  if (problem.stage !== 'tests' || plan.tests.mode !== 'run') return undefined;
  const [top = ''] = problem.name.split('.');
  const { paths } = plan.tests.suite;
  const [folder] = [`${top}.py`, `${top}/__init__.py`].flatMap((ending) => {
    const path = files.closestTo(ending, paths);
    return path?.endsWith(`/${ending}`) ? [path.slice(0, -ending.length - 1)] : [];
  });
  if (folder === undefined || !/^\w[\w./-]*$/.test(folder)) return undefined;
  return lessonFrom(problem, `the tests import from ${folder}`, {
    'pytest-options': ['--rootdir=.', '-o', `pythonpath=${folder}`],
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
