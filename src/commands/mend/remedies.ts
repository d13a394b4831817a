import type { Problem, ProblemKind } from '../../logs/types.js';
import { ids } from '../../needs/ids.js';
import { needsTk } from '../../project/installed/eager-imports.js';
import { lessonFrom } from './evidence.js';
import { addTestFile, placeFile, unlistFile } from './files.js';
import { addPlugin, addPytestOptions, addSearchPath } from './pytest-needs.js';
import { addProviderOf, addRequirement, dropTestRequirement } from './python-needs.js';
import { addNeed } from './system-needs.js';
import type { Lesson, MendContext } from './types.js';

type Remedy = (problem: Problem, context: MendContext) => Lesson | undefined;

/** A log is upstream's text. Each remedy takes from it only a name that the catalogue, the repository or the release has. */
const remedies: Partial<Record<ProblemKind, Remedy>> = {
  header: (problem, context) => addNeed('header', problem, context),
  library: (problem, context) => addNeed('link', problem, context),
  'shared-library': (problem, context) => addNeed('soname', problem, context),
  'pkg-config': (problem, context) => addNeed('pkgconfig', problem, context),
  cmake: (problem, context) => addNeed('cmake', problem, context),
  program: (problem, context) =>
    context.files.endOf(problem.name) ? undefined : addNeed('program', problem, context),
  'python-module': (problem, context) => {
    if (needsTk(problem.name)) return addNeed('program', problem, context, ids.tkinter);
    const path = problem.name.replaceAll('.', '/');
    const helper = [path, `${path}.py`].find((each) => context.files.endOf(each) === each);
    return (
      (helper ? addTestFile(helper, problem, context) : undefined) ??
      addProviderOf(problem, context) ??
      addSearchPath(problem, context)
    );
  },
  'python-project': (problem, context) => addRequirement([problem.name], problem, context),
  'pytest-plugin': addPlugin,
  'pytest-setting': addPytestOptions,
  uninstallable: dropTestRequirement,
  'unpackaged-file': placeFile,
  'clashing-file': placeFile,
  'missing-file': unlistFile,
  'unreadable-file': (problem, context) => addTestFile(problem.name, problem, context),
  'compiler-error': (problem) =>
    problem.remedy &&
    lessonFrom(problem, `the compiler gets ${problem.remedy.join(' ')}`, {
      'compiler-flags': problem.remedy,
    }),
  classifier: (problem, { plan }) =>
    plan.project.classifiers.includes(problem.name)
      ? lessonFrom(problem, `the classifier "${problem.name}" is taken out`, {
          'drop-classifiers': [problem.name],
        })
      : undefined,
};

/** The override that mends a problem, if there is one that the recipe does not have yet. */
export async function lessonFor(problem: Problem, context: MendContext): Promise<Lesson | undefined> {
  const lesson = remedies[problem.kind]?.(problem, context);
  return lesson && (await context.changesRecipe(lesson)) ? lesson : undefined;
}
