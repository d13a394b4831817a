import { type EcosystemId, ecosystems } from '../../ecosystems/registry.js';
import { type SystemNames, systemNames } from '../../ecosystems/system-names.js';
import type { Native } from '../../needs/types.js';
import { verdict } from '../../needs/verdict.js';
import type { NeedChoice } from '../../plan/choose-needs.js';
import type { Project } from '../../project/types.js';
import type { Options } from '../../settings/options.js';
import { formatRequirement } from '../../standards/requirement.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Requirement } from '../../standards/types.js';
import { compareVersions } from '../../standards/version.js';
import type { Fact, Note } from '../../support/facts.js';
import { describeNeed, readNeeds } from './needs.js';
import type { InspectedNeed, Inspection } from './types.js';

/** Every fact of a release, with its evidence. */
export async function inspect(source: string, options: Options = {}): Promise<Inspection> {
  const { reading, choices } = await readNeeds(source, options);
  const { origin, project, native } = reading;
  const { tests, requires } = project;
  const undeclared = (wanted: string): string[] =>
    formatted(requires.undeclared.flatMap(({ role, requirement }) => (role === wanted ? [requirement] : [])));
  return {
    format: 1,
    name: project.name,
    version: project.version,
    summary: shown(project.summary, (text) => text),
    description: shown(project.description, (text) => text),
    license: shown(project.license.expression, (text) => text),
    licenseFiles: project.license.files,
    authors: project.authors,
    maintainers: project.maintainers,
    links: project.links,
    source: { kind: origin.kind, filename: origin.filename, sha256: origin.sha256 ?? null },
    backend: project.backend?.module ?? null,
    requiresPython: shown(project.requiresPython, formatSpecifiers),
    modules: shown(project.modules, (names) => names),
    extensionModules: project.extensionModules.filter((name) => !native.notModules.includes(name)),
    scripts: shown(project.scripts, (scripts) => scripts.map(({ name }) => name)),
    installed: shown(project.installed, (files) => files),
    classifiers: project.classifiers,
    compilers: native.compilers,
    requires: {
      build: shown(requires.build, formatted),
      run: shown(requires.run, formatted),
      extras: shown(requires.extras, formattedByName),
      groups: formattedByName(requires.groups),
      undeclared: { build: undeclared('build'), run: undeclared('run') },
    },
    tests: tests ? { runner: tests.runner, paths: tests.paths, requires: formatted(tests.requires) } : null,
    needs: inspectNeeds(choices, options),
    bundles: native.bundles.map(({ name, path, version, useSystem }) => ({
      name,
      path,
      version: version ?? null,
      replaceable: useSystem !== undefined,
    })),
    ...evidenceOf(project),
    verdict: verdict(native),
    notes: [...project.notes, ...native.notes, ...removalNotes(native, options.python)],
  };
}

/** Without a target any release of Python or of a build tool may be used, unless `--python` names an older one. */
function removalNotes({ removals }: Native, python: string | undefined): Note[] {
  return removals
    .filter(({ from, version }) => from !== 'python' || !python || compareVersions(python, version) >= 0)
    .map(({ note }) => note);
}

function shown<T, Shown>(fact: Fact<T>, show: (value: T) => Shown): Shown | null {
  return fact.known ? show(fact.value) : null;
}

function formatted(requirements: readonly Requirement[]): string[] {
  return requirements.map(formatRequirement);
}

function formattedByName(groups: Record<string, Requirement[]>): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(groups).map(([name, requirements]) => [name, formatted(requirements)]),
  );
}

function evidenceOf(project: Project): Pick<Inspection, 'evidence' | 'unknown'> {
  const facts = Object.entries<Fact<unknown>>({
    summary: project.summary,
    description: project.description,
    license: project.license.expression,
    requiresPython: project.requiresPython,
    modules: project.modules,
    scripts: project.scripts,
    installed: project.installed,
    'requires.build': project.requires.build,
    'requires.run': project.requires.run,
    'requires.extras': project.requires.extras,
  });
  return {
    evidence: {
      name: [project.evidence.name],
      version: [project.evidence.version],
      ...Object.fromEntries(facts.flatMap(([key, fact]) => (fact.known ? [[key, fact.evidence]] : []))),
      ...(project.tests && { tests: project.tests.evidence }),
    },
    unknown: Object.fromEntries(facts.flatMap(([key, fact]) => (fact.known ? [] : [[key, fact.reason]]))),
  };
}

function inspectNeeds(choices: readonly NeedChoice[], options: Options): InspectedNeed[] {
  const names = Object.values(ecosystems).map(
    ({ id }) => [id, systemNames(id, options.mappings ?? [])] as const,
  );
  return choices.map((choice) => inspectNeed(choice, names));
}

function inspectNeed(choice: NeedChoice, names: (readonly [EcosystemId, SystemNames])[]): InspectedNeed {
  const packages = names.map(([ecosystem, table]) => {
    const { status, packages } = table.packagesFor(choice.need);
    return [ecosystem, status === 'unknown' ? null : packages];
  });
  return { ...describeNeed(choice), packages: Object.fromEntries(packages) };
}
