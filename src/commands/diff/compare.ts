import type { Need } from '../../needs/types.js';
import type { Reading } from '../../plan/types.js';
import { formatRequirement } from '../../standards/requirement.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Requirement, Specifier } from '../../standards/types.js';
import { lookUp, sortedUnique } from '../../support/collections.js';
import type { Fact } from '../../support/facts.js';
import { licenseMeaning } from './license.js';
import { compareNeeds, withRustVersion } from './needs.js';
import { compareRequirements, rangeChange } from './requirements.js';
import type { Change, ChangeKind, Diff, Vocabulary } from './types.js';
import { upstreamVocabulary, withinPythonsOf } from './vocabulary.js';

/** One thing about a release that is compared. */
interface Aspect<T> {
  label: string;
  place: Pick<Change, 'kind' | 'role'>;
  /** Undefined if it is unknown. */
  read(reading: Reading): T | undefined;
  show(value: T): string;
  compare(before: T, after: T): Change[];
}

/** What a packager must act on between two releases. */
export function compareReadings(old: Reading, current: Reading, words = upstreamVocabulary): Diff {
  const vocabulary = withinPythonsOf(current, words);
  const changes: Change[] = [];
  const uncompared: string[] = [];
  function consider<T>({ label, place, read, show, compare }: Aspect<T>): void {
    const [before, after] = [read(old), read(current)];
    if (before !== undefined && after !== undefined) changes.push(...compare(before, after));
    else if (before === undefined && after === undefined) uncompared.push(label);
    else {
      const shown = (value: T | undefined): string | null =>
        value === undefined ? null : show(value) || 'none';
      changes.push({ ...place, change: 'unknown', before: shown(before), after: shown(after) });
    }
  }

  consider(requirementsAspect('run', vocabulary));
  consider(requirementsAspect('build', vocabulary));
  consider(extrasAspect(vocabulary, current));
  changes.push(...compareTests(old, current, vocabulary));
  consider(needsAspect(vocabulary));
  consider(pythonAspect);
  consider(wordAspect('backend', 'backend', backendOf));
  consider(
    wordAspect('license', 'licence', ({ project }) => ifKnown(project.license.expression), licenseMeaning),
  );
  if ([old, current].every(({ origin }) => origin.kind === 'sdist' || origin.kind === 'folder'))
    changes.push(...compareNames('license-file', old.project.license.files, current.project.license.files));
  consider(namesAspect('module', ({ project }) => ifKnown(project.modules)));
  consider(namesAspect('script', ({ project }) => ifKnown(project.scripts)?.map(({ name }) => name)));
  consider(wordAspect('compiled', 'compiled code', purityOf));

  const identity = ({ project: { name, version } }: Reading): Diff['old'] => ({ name, version });
  return { format: 1, old: identity(old), new: identity(current), changes, uncompared };
}

function ifKnown<T>(fact: Fact<T>): T | undefined {
  return fact.known ? fact.value : undefined;
}

function inVocabulary(requirements: readonly Requirement[], vocabulary: Vocabulary): Requirement[] {
  return requirements.flatMap((requirement) => vocabulary.requirement(requirement) ?? []);
}

function requirementsAspect(role: 'build' | 'run', vocabulary: Vocabulary): Aspect<Requirement[]> {
  const place = { kind: 'requirement', role } as const;
  return {
    label: `${role} requirements`,
    place,
    read: ({ origin, project }) => {
      // A wheel is installed without a build, which says nothing about its sdist's.
      if (role === 'build' && origin.kind === 'wheel') return undefined;
      const requirements = ifKnown(project.requires[role]);
      return requirements && inVocabulary(requirements, vocabulary);
    },
    show: (requirements) => requirements.map(formatRequirement).join(', '),
    compare: (before, after) =>
      compareRequirements(before, after).map((difference) => ({ ...place, ...difference })),
  };
}

/**
 * A release without tests says nothing of what they need. Exact pins of test tools are ignored, as they move
 * with every release.
 */
function compareTests(old: Reading, current: Reading, vocabulary: Vocabulary): Change[] {
  const [before, after] = [old, current].map(
    ({ project: { tests } }) =>
      tests &&
      inVocabulary(tests.requires, vocabulary).map((each) =>
        each.specifiers.some(({ operator }) => operator === '==') ? { ...each, specifiers: [] } : each,
      ),
  );
  return before && after
    ? compareRequirements(before, after).map((difference) => ({ kind: 'test', ...difference }))
    : [];
}

function extrasAspect(vocabulary: Vocabulary, current: Reading): Aspect<Record<string, Requirement[]>> {
  const { groups } = current.project.requires;
  const orGroup = (change: Change): Change =>
    change.change === 'removed' && Object.hasOwn(groups, change.name ?? '')
      ? { ...change, change: 'changed', after: `dependency group ${change.name}` }
      : change;
  return {
    label: 'extras',
    place: { kind: 'extra' },
    read: ({ project }) => ifKnown(project.requires.extras),
    show: (extras) => Object.keys(extras).join(', '),
    compare: (before, after) => [
      ...compareNames('extra', Object.keys(before), Object.keys(after)).map(orGroup),
      ...sortedUnique([...Object.keys(before), ...Object.keys(after)]).flatMap((extra) => {
        const side = (extras: Record<string, Requirement[]>): Requirement[] =>
          inVocabulary(lookUp(extras, extra) ?? [], vocabulary);
        const successor = Object.hasOwn(after, extra) ? after : groups;
        return compareRequirements(side(before), side(successor)).map(
          (difference): Change => ({ kind: 'requirement', role: 'run', extra, ...difference }),
        );
      }),
    ],
  };
}

function needsAspect(vocabulary: Vocabulary): Aspect<Need[]> {
  return {
    label: 'native needs',
    place: { kind: 'need' },
    read: (reading) => (showsBuild(reading) ? withRustVersion(vocabulary.settle(reading.native)) : undefined),
    show: (needs) => sortedUnique(needs.flatMap(vocabulary.need)).join(', '),
    compare: (before, after) => compareNeeds(before, after, vocabulary),
  };
}

const pythonAspect: Aspect<Specifier[]> = {
  label: 'Requires-Python',
  place: { kind: 'python' },
  read: ({ project }) => ifKnown(project.requiresPython),
  show: (range) => formatSpecifiers(range) || 'any',
  compare(before, after) {
    const change = rangeChange(before, after);
    return change
      ? [{ kind: 'python', change, before: pythonAspect.show(before), after: pythonAspect.show(after) }]
      : [];
  },
};

function wordAspect(
  kind: ChangeKind,
  label: string,
  read: Aspect<string>['read'],
  meaning = (word: string): string => word,
): Aspect<string> {
  return {
    label,
    place: { kind },
    read,
    show: (word) => word,
    compare: (before, after) =>
      meaning(before) === meaning(after) ? [] : [{ kind, change: 'changed', before, after }],
  };
}

function namesAspect(kind: ChangeKind, read: Aspect<string[]>['read']): Aspect<string[]> {
  return {
    label: `${kind}s`,
    place: { kind },
    read,
    show: (names) => names.join(', '),
    compare: (before, after) => compareNames(kind, before, after),
  };
}

function compareNames(kind: ChangeKind, before: readonly string[], after: readonly string[]): Change[] {
  const [old, current] = [new Set(before), new Set(after)];
  return sortedUnique([...before, ...after]).flatMap((name): Change[] => {
    if (!old.has(name)) return [{ kind, change: 'added', name, after: name }];
    return current.has(name) ? [] : [{ kind, change: 'removed', name, before: name }];
  });
}

/** Without sources, only an `[external]` table, or a wheel's being pure, tells what the build takes. */
function showsBuild({ origin, project, native }: Reading): boolean {
  if (origin.kind === 'wheel') return native.compilers.length === 0;
  return origin.kind !== 'file' || project.external !== undefined;
}

function purityOf(reading: Reading): string | undefined {
  if (reading.native.compilers.length > 0) return 'compiled';
  return showsBuild(reading) ? 'pure' : undefined;
}

function backendOf({ project: { backend } }: Reading): string | undefined {
  return backend && (backend.name === 'other' || backend.inTree ? backend.module : backend.name);
}
