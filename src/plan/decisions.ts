import { isCompilerId, nameOfId } from '../needs/ids.js';
import type { Need } from '../needs/types.js';
import { normalizeName } from '../standards/names.js';
import { formatRequirement } from '../standards/requirement.js';
import type { Evidence, Fact } from '../support/facts.js';
import { neededByTests } from './requirements.js';
import type { Dependency, Override, Plan } from './types.js';

/** Why a recipe has, or lacks, one of its lines. */
export interface Decision {
  subject: string;
  reason: string;
  evidence: Evidence[];
}

const bases: Record<Need['basis'], string> = {
  declared: 'as declared',
  found: 'as the sources show',
  implied: 'for the sake of another need',
};

export function decisionsOf(plan: Plan): Decision[] {
  const { project, tests, files } = plan;
  const ofFact = (subject: string, fact: Fact<string>): Decision => ({
    subject,
    reason: fact.known ? fact.value : `unknown: ${fact.reason}`,
    evidence: evidenceOf(fact),
  });
  return [
    { subject: 'version', reason: project.version, evidence: [project.evidence.version] },
    ofFact('summary', project.summary),
    ofFact('licence', plan.license.expression),
    ...plan.requires.build.map((each) => ofDependency(each, 'to build', project.requires.build, plan)),
    ...plan.system.map(({ package: subject, role, need }) => ({
      subject,
      reason: `${needName(need)} is needed ${role === 'run' ? 'to run' : 'to build'}, ${bases[need.basis]}`,
      evidence: need.evidence,
    })),
    ...plan.requires.run.map((each) => ofDependency(each, 'to run', project.requires.run, plan)),
    ...Object.entries(plan.requires.extras).map(([extra, dependencies]) => ({
      subject: `extra ${extra}`,
      reason: `${standingOfExtra(extra, plan)}: ${dependencies.map((each) => each.package).join(', ') || 'it brings nothing'}`,
      evidence: evidenceOf(project.requires.extras),
    })),
    ...plan.droppedRequirements.map((name) =>
      byOverride(
        plan,
        name,
        ({ dropRequires }) => dropRequires.includes(name),
        'left out',
        "Python has it, or only upstream's own releases need it",
      ),
    ),
    ...plan.droppedBounds.map(({ name, bounds }) =>
      byOverride(
        plan,
        name,
        ({ dropBounds }) => dropBounds.some((each) => each.name === name),
        `${bounds} bounds lifted`,
        'upstream caps its build tools for its own wheels',
      ),
    ),
    ...Object.entries(plan.environment).map(([name, value]) => ofSetting(`${name}=${value}`, plan)),
    ...plan.configSettings.map((setting) => ofSetting(setting, plan)),
    ...plan.regenerate.map((subject) => ({
      subject,
      reason: "deleted, as it is Cython's output",
      evidence: [],
    })),
    ...files.strays.map((subject) => ({
      subject,
      reason: 'deleted from the top of site-packages, where it would clash',
      evidence: evidenceOf(project.installed),
    })),
    ...files.moves.map(({ from, to }) => ({
      subject: from,
      reason: to ? `moved to ${to}` : 'deleted',
      evidence: evidenceOf(project.installed),
    })),
    {
      subject: 'tests',
      reason:
        tests.mode === 'run'
          ? `run by ${tests.suite.runner}`
          : `only imports are checked, as ${tests.reason}`,
      evidence: project.tests?.evidence ?? [],
    },
    ...neededByTests(plan).map(({ package: subject }) => ({
      subject,
      reason: 'the tests need it',
      evidence: project.tests?.evidence ?? [],
    })),
  ];
}

function needName({ id }: Need): string {
  return isCompilerId(id) ? `a ${nameOfId(id)} compiler` : nameOfId(id);
}

function evidenceOf(fact: Fact<unknown>): Evidence[] {
  return fact.known ? fact.evidence : [];
}

function standingOfExtra(extra: string, { chosenExtras, availableExtras, repository }: Plan): string {
  if (chosenExtras.includes(extra)) return 'asked for';
  return `${repository.title} ${availableExtras.includes(extra) ? 'has' : 'does not have'} all that it needs`;
}

function ofDependency(
  { package: subject, requirement }: Dependency,
  purpose: string,
  declared: Fact<unknown>,
  plan: Plan,
): Decision {
  const isIt = (other: { requirement: { name: string } }): boolean =>
    normalizeName(other.requirement.name) === normalizeName(requirement.name);
  const adding = plan.overrides.find(({ addRequires }) => addRequires.some(isIt));
  const found = [...plan.project.requires.undeclared, ...plan.native.buildImports].find(isIt);
  if (adding) return { subject, reason: `added: ${adding.reason}`, evidence: [adding.evidence] };
  if (plan.addedRequirements.includes(normalizeName(requirement.name)))
    return {
      subject,
      reason: `needed ${purpose}, though upstream does not declare it`,
      evidence: found ? [found.evidence] : [],
    };
  return {
    subject,
    reason: `upstream needs ${formatRequirement(requirement)} ${purpose}`,
    evidence: evidenceOf(declared),
  };
}

function ofSetting(setting: string, plan: Plan): Decision {
  const holds = (environment: [string, string][], options: string[]): boolean =>
    options.includes(setting) || environment.some(([name]) => setting.startsWith(`${name}=`));
  const found = plan.native.switches.find(({ environment = {}, configSettings = [] }) =>
    holds(Object.entries(environment), configSettings),
  );
  const usual = found?.reason ?? 'it gives the build its version, a library or a feature';
  const decision = byOverride(
    plan,
    setting,
    ({ environment, buildOptions }) => holds(environment, buildOptions),
    'set',
    usual,
  );
  return found && decision.evidence.length === 0 ? { ...decision, evidence: [found.evidence] } : decision;
}

function byOverride(
  plan: Plan,
  subject: string,
  says: (entry: Override) => boolean,
  action: string,
  otherwise: string,
): Decision {
  const entry = plan.overrides.findLast(says);
  return {
    subject,
    reason: `${action}: ${entry?.reason ?? otherwise}`,
    evidence: entry ? [entry.evidence] : [],
  };
}
