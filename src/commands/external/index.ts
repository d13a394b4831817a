import type { PackageManager } from '../../ecosystems/pep804/documents.js';
import { familyOf } from '../../ecosystems/pep804/search.js';
import { type Mapped, type SystemNames, systemNames } from '../../ecosystems/system-names.js';
import { nameOfId } from '../../needs/ids.js';
import type { Need } from '../../needs/types.js';
import type { NeedChoice } from '../../plan/choose-needs.js';
import type { Options } from '../../settings/options.js';
import { evaluateMarker } from '../../standards/markers.js';
import { sortedUnique, uniqueBy } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import type { NoteCode } from '../../support/note-codes.js';
import { listOf } from '../../support/text.js';
import { describeNeed, readNeeds } from '../inspect/needs.js';
import { chooseEcosystem, environmentOf, nameInRelease, thisMachine } from './ecosystem.js';
import { installCommand, type WantedPackage } from './install-command.js';
import { forPipInstall } from './needs.js';
import { type Finding, findOnMachine } from './presence.js';
import { formatExternalTable } from './table.js';
import type { ExternalOptions, ExternalReport } from './types.js';

interface Item extends NeedChoice {
  status: Mapped['status'];
  /** Undefined if there is no package to name. */
  packages?: WantedPackage[];
  finding?: Finding;
}

/** What a machine must have, besides Python packages, to build and run a release. */
export async function external(source: string, options: ExternalOptions = {}): Promise<ExternalReport> {
  const machine = thisMachine();
  const ecosystem = chooseEcosystem(options.ecosystem, options.mappings ?? [], machine);
  const names = systemNames(ecosystem, options.mappings ?? []);
  const manager = names.manager() ?? noManager(ecosystem);
  const { reading, choices } = await readNeeds(source, options, forPipInstall);
  const environment = environmentOf(ecosystem, options.python, machine);

  const items = choices
    .filter(({ need }) => evaluateMarker(need.marker, environment) !== false)
    .map((choice) => withPackages(choice, names, ecosystem));
  const included = items.filter((item) => item.included);
  for (const item of options.check ? included : [])
    item.finding = findOnMachine(manager.query, item.packages, item.need);

  return {
    format: 1,
    name: reading.project.name,
    version: reading.project.version,
    ecosystem: familyOf(ecosystem),
    needs: items.map((item) => ({
      ...describeNeed(item),
      packages: item.packages?.map(({ name }) => name) ?? null,
      ...(item.finding && { presence: item.finding.presence }),
    })),
    command: commandFor(included, manager),
    ...(options.check && { satisfied: included.every(isSatisfied) }),
    notes: [...reading.native.notes, ...names.notes, ...notesOn(included, familyOf(ecosystem))],
  };
}

/** The release's needs as PEP 725's `[external]` table, ready for its pyproject.toml. */
export async function externalTable(
  source: string,
  options: Options = {},
): Promise<{ toml: string; notes: Note[] }> {
  const { reading, choices } = await readNeeds(source, options, forPipInstall);
  const toml = formatExternalTable(reading.project, choices);
  return { toml, notes: reading.native.notes };
}

/** Where the ecosystem lacks an optional library, the build does without it. */
function withPackages(choice: NeedChoice, names: SystemNames, ecosystem: string): Item {
  const { need, included, explicit } = choice;
  const { status, packages } = names.packagesToInstall(need);
  if (status === 'unknown' || status === 'not-packaged')
    return { ...choice, status, included: included && (explicit || !isDispensable(need)) };
  // The version of a compiler or an interface says nothing about the version of its package.
  const specifiers = need.id.startsWith('dep:virtual/') ? [] : need.specifiers;
  return {
    ...choice,
    status,
    packages: packages.map((name) => ({ name: nameInRelease(ecosystem, name), specifiers })),
  };
}

function isDispensable({ feature, basis }: Need): boolean {
  return feature !== undefined && basis !== 'declared';
}

function isSatisfied({ finding }: Item): boolean {
  return finding?.presence === 'present' || finding?.presence === 'unknown';
}

function commandFor(items: readonly Item[], manager: PackageManager): string | null {
  const packages = items.flatMap(({ finding, packages }) => finding?.lacking ?? packages ?? []);
  return packages.length === 0 ? null : installCommand(manager, packages, process.getuid?.() === 0);
}

function noManager(ecosystem: string): never {
  throw new InputError(
    `the mapping for ${ecosystem} names no package manager`,
    'Add one under "package_managers".',
  );
}

function notesOn(items: readonly Item[], ecosystem: string): Note[] {
  const open = uniqueBy(items, ({ need }) => need.id).filter(
    ({ finding }) => finding?.presence !== 'present',
  );
  const note = (code: NoteCode, names: string[], words: (list: string) => string): Note[] =>
    names.length === 0 ? [] : [{ code, message: words(listOf(sortedUnique(names))) }];
  const needsThatAre = (status: Item['status']): string[] =>
    open.filter((item) => item.status === status).map(({ need }) => nameOfId(need.id));
  const unchecked = open.flatMap(({ status, packages = [] }) => (status === 'unchecked' ? packages : []));
  return [
    ...note(
      'not-packaged',
      needsThatAre('not-packaged'),
      (list) => `${ecosystem} does not package ${list}. Install from upstream.`,
    ),
    ...note(
      'need-unmapped',
      needsThatAre('unknown'),
      (list) => `No ${ecosystem} package is known for ${list}. Install by hand, or add a --mapping.`,
    ),
    ...note(
      'name-unchecked',
      unchecked.map(({ name }) => name),
      (list) => `Not checked against ${ecosystem}'s own data: ${list}. Search for any name that it refuses.`,
    ),
  ];
}
