import { stringify } from 'smol-toml';
import { logRules } from '../../logs/rules.js';
import type { LogLine, Problem } from '../../logs/types.js';
import { nameOfId } from '../../needs/ids.js';
import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { isOwnModule, isPackageOf, projectOf } from './python-needs.js';
import type { Obstacle } from './types.js';

type Seen = Pick<Problem, 'kind' | 'name' | 'detail' | 'lines'>;

const longestName = 100;

/** Explains a problem that was not mended. */
export function obstacleFrom(problem: Seen, plan: Plan): Obstacle {
  const { kind, lines } = problem;
  const { cause, next } = logRules().advice[kind];
  const general = {
    kind,
    lines,
    cause: cause.replace('{name}', () => problem.name.slice(0, longestName)),
    next,
  };
  const { keys, ...specific } = specificAdvice(problem, plan);
  const proposal = keys && stringify({ overrides: { [normalizeName(plan.project.name)]: [keys] } }).trim();
  return { ...general, ...specific, ...(proposal && { proposal }) };
}

/** For a failed build whose log fits no pattern. */
export function unknownFailure(lastLines: LogLine[]): Obstacle {
  const { cause, next } = logRules().advice.error;
  if (lastLines.length > 0) return { kind: 'error', lines: lastLines, cause, next };
  return {
    kind: 'error',
    lines: [],
    cause: 'The builder failed and printed nothing.',
    next: 'Run it by hand to see why. If it writes its log to a file, have it print that file.',
  };
}

/** A more exact cause, and the override that would get past it but that only the packager may choose. */
function specificAdvice(
  { kind, name, detail }: Seen,
  plan: Plan,
): Partial<Pick<Obstacle, 'cause' | 'next'>> & { keys?: object } {
  if (kind === 'python-module' && isOwnModule(name, plan)) {
    return {
      cause: `The build did not make or install its own module ${name}.`,
      next: 'Look in the log for why it was left out: many builds go on when a compiler or a library is missing.',
    };
  }
  if (kind === 'download' && plan.native.rust && !plan.vendor) return { keys: { vendor: true } };
  if (kind !== 'uninstallable' && kind !== 'python-project') return {};

  const feature = plan.system.find((each) => each.package === name && each.need.feature)?.need;
  if (feature)
    return {
      next: 'It serves an optional feature, which the package can go without.',
      keys: { without: [nameOfId(feature.id)] },
    };
  const dependency = [...plan.requires.build, ...plan.requires.run].find(
    (each) => isPackageOf(name, each) || projectOf(each) === normalizeName(name),
  );
  if (!dependency || !detail || dependency.requirement.specifiers.length === 0) return {};
  const key = /^\s*(?:<|!=)/.test(detail) ? 'drop-upper-bounds' : 'drop-bounds';
  return {
    cause: `Upstream wants ${name} ${detail.slice(0, longestName)}, which ${plan.repository.title} does not have.`,
    next: 'Choose a release that fits, with --fit. Or, if you know that the packaged version works, lift the bound.',
    keys: { [key]: [projectOf(dependency)] },
  };
}
