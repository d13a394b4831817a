import { isBuiltAgainst, wrapsTool } from '../../ecosystems/python-names.js';
import type { Plan } from '../../plan/types.js';
import { compareText } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { runWithExtras } from '../extras.js';
import { buildDependencies, compilersOf } from '../portable.js';
import { conventions } from './conventions.js';
import { always, distinct, type ListItem, onlyIf } from './list-items.js';
import { itemsOf, type Needed, neededPython, neededSystem } from './needed.js';
import { asNoarch, forNoarchBuilders, type Noarch, noarchObstacle } from './noarch.js';
import { noarchPython } from './pythons.js';
import { inBothFormats, type Selector } from './selectors.js';

interface Requirements {
  build: ListItem[];
  host: ListItem[];
  run: ListItem[];
  noarch?: Noarch;
  /** For a release without compiled code that is built for each platform all the same. */
  whyNotNoarch?: string;
}

const ifAbi3 = inBothFormats('is_abi3');
const ifCross = inBothFormats('build_platform != target_platform');

/** One build on the oldest Python would lose what only newer ones require. */
export function isAbi3(plan: Plan): boolean {
  if (!plan.native.abi3 || plan.compilers.length === 0) return false;
  return neededPython(plan.requires.run, plan, []).every(({ builds }) =>
    builds.every(({ from }) => from === undefined),
  );
}

export function requirementsOf(plan: Plan, notes: Note[]): Requirements {
  const run = byName([
    ...neededPython(runWithExtras(plan), plan, notes),
    ...neededSystem('run', plan, notes),
  ]);

  const buildTime = buildDependencies(plan);
  const programs = buildTime.filter(({ requirement }) => wrapsTool(requirement.name));
  const tools = byName([...neededSystem('build', plan, notes), ...neededPython(programs, plan, notes)]);
  const modules = buildTime.filter((dependency) => !programs.includes(dependency));
  const backends = [
    { name: 'pip', specifiers: [], builds: [{}] },
    ...byName(neededPython(modules, plan, notes)),
  ];
  const libraries = byName(neededSystem('host', plan, notes));

  const whyNotNoarch = plan.compilers.length === 0 ? noarchObstacle(plan, run) : undefined;
  if (plan.isPure && whyNotNoarch === undefined) {
    const noarch = asNoarch(plan, run, notes);
    return {
      noarch,
      build: itemsOf(forNoarchBuilders(tools, noarch)),
      host: distinct(itemsOf(forNoarchBuilders([...backends, ...libraries], noarch))),
      run: distinct([{ value: noarchPython(plan) }, ...itemsOf(noarch.run)]),
    };
  }
  const pythonHost = plan.isPure ? backends : backends.map(leaveToPinning);
  return {
    whyNotNoarch,
    build: distinct([...crossBlock(pythonHost), ...compilers(plan), ...itemsOf(tools)]),
    host: distinct([
      ...(isAbi3(plan) ? onlyIf(ifAbi3, 'python-abi3') : []),
      ...itemsOf(pythonHost),
      ...libraries.flatMap(libraryItems),
    ]),
    run: distinct([{ value: 'python' }, ...itemsOf(run)]),
  };
}

function byName(requirements: readonly Needed[]): Needed[] {
  return requirements.toSorted((a, b) => compareText(a.name, b.name));
}

/** A bare name takes the global pin, and the package's run_exports set the bound at run time. */
function leaveToPinning(needed: Needed): Needed {
  return isBuiltAgainst(needed.name) ? { ...needed, specifiers: [], builds: [{}] } : needed;
}

/** A global pin applies only to a bare name, so a bound gets a line of its own. */
function libraryItems(library: Needed): ListItem[] {
  return [...itemsOf([{ ...library, specifiers: [] }]), ...itemsOf([library])];
}

function crossBlock(host: readonly Needed[]): ListItem[] {
  const tools = itemsOf(host.filter(({ name }) => conventions().cross.includes(name)));
  return [
    ...onlyIf(ifCross, 'python', 'cross-python_{{ target_platform }}'),
    ...tools.map(({ value, when }) => ({ value, when: when ? both(ifCross, when) : ifCross })),
  ];
}

function both(a: Selector, b: Selector): Selector {
  return { v0: `${a.v0} and (${b.v0})`, v1: `${a.v1} and (${b.v1})` };
}

function compilers(plan: Plan): ListItem[] {
  const names = compilersOf(plan);
  if (names.length === 0) return [];
  return always(
    ...names.map((name) => `{{ compiler('${name}') }}`),
    "{{ stdlib('c') }}",
    ...(names.includes('rust') ? ['cargo-bundle-licenses'] : []),
  );
}
