import type { Problem, ProblemKind } from '../../logs/types.js';
import { lessonFrom } from './evidence.js';
import { addTestFile, placeFile, unlistFile } from './files.js';
import {
  addPlugin,
  addProviderOf,
  addPytestOptions,
  addRequirement,
  dropTestRequirement,
} from './python-needs.js';
import { addNeed } from './system-needs.js';
import type { Lesson, Situation } from './types.js';

type Remedy = (problem: Problem, situation: Situation) => Lesson | undefined;

/** A log is upstream's text. Each remedy takes from it only a name that the catalogue, the repository or the release has. */
const remedies: Partial<Record<ProblemKind, Remedy>> = {
  header: (problem, situation) => addNeed('header', problem, situation),
  library: (problem, situation) => addNeed('link', problem, situation),
  'shared-library': (problem, situation) => addNeed('soname', problem, situation),
  'pkg-config': (problem, situation) => addNeed('pkgconfig', problem, situation),
  cmake: (problem, situation) => addNeed('cmake', problem, situation),
  program: (problem, situation) =>
    situation.files.endOf(problem.name) ? undefined : addNeed('program', problem, situation),
  'python-module': (problem, situation) => {
    const path = problem.name.replaceAll('.', '/');
    const helper = [path, `${path}.py`].find((each) => situation.files.endOf(each) === each);
    return (
      (helper ? addTestFile(helper, problem, situation) : undefined) ?? addProviderOf(problem, situation)
    );
  },
  'python-project': (problem, situation) => addRequirement([problem.name], problem, situation),
  'pytest-plugin': addPlugin,
  'pytest-setting': addPytestOptions,
  uninstallable: dropTestRequirement,
  'unpackaged-file': placeFile,
  'clashing-file': placeFile,
  'missing-file': unlistFile,
  'unreadable-file': (problem, situation) => addTestFile(problem.name, problem, situation),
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
export async function lessonFor(problem: Problem, situation: Situation): Promise<Lesson | undefined> {
  const lesson = remedies[problem.kind]?.(problem, situation);
  return lesson && (await situation.changesRecipe(lesson)) ? lesson : undefined;
}
