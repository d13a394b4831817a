// The view behind package.py. docs/spack.md lists its variables.
import { openNotes } from '../../plan/notes.js';
import type { Plan } from '../../plan/types.js';
import { compareText, groupBy, uniqueBy } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { oneLine } from '../../support/text.js';
import { gitSourceOf } from '../portable-source.js';
import type { RecipeContext } from '../types.js';
import { joinSpec } from './conditions.js';
import { dependenciesOf } from './dependencies.js';
import { methodsOf } from './methods.js';
import { className } from './names.js';
import { attribute, call, comment, docstring, listAttribute, literal } from './python.js';
import { acrossReleases } from './scopes.js';
import { variantsOf } from './variants.js';
import { addressAttribute, versionDirective } from './versions.js';
import { sections } from './wanted.js';

/** Newest first. */
export type Releases = readonly [Plan, ...Plan[]];

/** Escaped Python. A list holds lines, and a list of lists paragraphs. */
type PackageVariables = {
  notes: string[];
  name: string;
  className: string;
  docstring: string[];
  addresses: string[];
  maintainers: string[];
  importModules: string[];
  licenses: string[];
  versions: string[];
  variants: string[];
  provides: string[];
  dependencies: string[][];
  patches: string[];
  methods: string[][];
};

export function viewOf(
  plans: Releases,
  name: string,
  context: RecipeContext,
): { variables: PackageVariables; notes: Note[] } {
  const [newest] = plans;
  const found = planNotes(plans);
  const user = context.githubUser;
  const variables: Omit<PackageVariables, 'notes'> = {
    name,
    className: className(name),
    docstring: docstring(summaryOf(newest)),
    addresses: addressesOf(newest),
    maintainers: user === undefined ? [] : call('maintainers', [literal(user)]),
    importModules: importModules(newest),
    licenses: directives('license', plans, ({ license }) =>
      license.expression.known ? [[literal(license.expression.value)]] : [],
    ),
    versions: plans.flatMap((plan) => versionDirective(plan, newest, found)),
    variants: directives('variant', plans, variantArguments(plans)),
    provides: (newest.repository.find(name)?.provides ?? []).flatMap((virtual) =>
      call('provides', [literal(virtual)]),
    ),
    dependencies: dependencyParagraphs(plans, found),
    patches: directives('patch', plans, ({ patches }) => patches.map((patch) => [literal(patch.name)])),
    methods: methodsOf(plans, found),
  };
  const notes = openNotes(newest, found);
  return {
    variables: { ...variables, notes: notes.flatMap(({ message }) => comment(`REVIEW: ${message}`)) },
    notes,
  };
}

/** A note that the newest release lacks says which release it is about. */
function planNotes(plans: Releases): Note[] {
  const all = plans.flatMap((plan) => plan.notes.map((note) => ({ note, plan })));
  return uniqueBy(all, ({ note }) => note.message).map(({ note, plan }) =>
    plan === plans[0] ? note : { ...note, message: `Version ${plan.project.version}: ${note.message}` },
  );
}

function summaryOf({ project }: Plan): string {
  const text = oneLine(bestOf(project.summary) ?? '') || oneLine(bestOf(project.description) ?? '');
  return text || `The Python package ${project.name}.`;
}

function addressesOf(plan: Plan): string[] {
  const homepage = attribute('homepage', oneLine(plan.homepage).replaceAll(' ', '%20'));
  const fetched = gitSourceOf(plan);
  if (fetched) return [...homepage, ...attribute('git', fetched.repository)];
  const repository = plan.source.forge?.repository ?? plan.project.links.repository;
  // Only on these hosts is a repository's page known to be its address for git too.
  const git = /^https:\/\/(?:github\.com|gitlab\.com|codeberg\.org)\/[\w.-]+\/[\w.-]+(?=\/?$)/.exec(
    repository ?? '',
  )?.[0];
  return [
    ...homepage,
    ...addressAttribute(plan),
    ...(git === undefined ? [] : attribute('git', git.endsWith('.git') ? git : `${git}.git`)),
  ];
}

/** Spack would import every subpackage, and installed tests need more than the package does. */
function importModules({ project, imports }: Plan): string[] {
  return project.tests?.installed && imports.length > 0 ? listAttribute('import_modules', imports) : [];
}

function directives(name: string, plans: Releases, argumentsOf: (plan: Plan) => string[][]): string[] {
  return acrossReleases(plans, argumentsOf).flatMap(({ item, versions }) =>
    call(name, [...item, ...when(versions)]),
  );
}

function when(spec: string): string[] {
  return spec === '' ? [] : [`when=${literal(spec)}`];
}

/** The newest release that has a variant sets its default. */
function variantArguments(plans: Releases): (plan: Plan) => string[][] {
  const all = plans.flatMap(variantsOf);
  return (plan) =>
    variantsOf(plan).map((own) => {
      const { name, isOn, description } = all.find((variant) => variant.name === own.name) ?? own;
      return [literal(name), `default=${isOn ? 'True' : 'False'}`, `description=${literal(description)}`];
    });
}

function dependencyParagraphs(plans: Releases, notes: Note[]): string[][] {
  const lines = acrossReleases(plans, (plan) => dependenciesOf(plan, notes));
  const bySection = groupBy(lines, ({ item }) => item.section);
  return sections.flatMap((section) => {
    const members = bySection.get(section);
    if (!members) return [];
    // Upstream's order is kept, with each package's lines together.
    const variant = (spec: string): string => (section === 'variants' ? spec.replace(/ .*/, '') : '');
    const ordered = [...groupBy(members, ({ item }) => `${variant(item.when)} ${item.name}`).values()]
      .flat()
      .sort((a, b) => compareText(variant(a.item.when), variant(b.item.when)));
    return [
      ordered.flatMap(({ item, versions }) =>
        call('depends_on', [
          literal(item.spec),
          ...when(joinSpec(versions, item.when)),
          `type=${typeArgument(item.types)}`,
        ]),
      ),
    ];
  });
}

function typeArgument(types: readonly string[]): string {
  const list = types.map(literal).join(', ');
  return types.length === 1 ? list : `(${list})`;
}
