import { indexFiles, readIndexText } from '../ecosystems/repository/files.js';
import type { IndexFormat } from '../ecosystems/repository/types.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { evaluateMarker, linuxEnvironment } from '../standards/markers.js';
import { lowerBound } from '../standards/ranges.js';
import { formatSpecifiers, satisfies } from '../standards/specifiers.js';
import type { Marker, Specifier } from '../standards/types.js';
import { compareVersions } from '../standards/version.js';
import { uniqueBy } from '../support/collections.js';
import { InputError, UsageError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import type { Dependency, Plan } from './types.js';

/** What a distribution offers, by package name or by a name that a package provides. */
export interface Repository {
  /** In PEP 440's spelling. Undefined if it is missing; empty if it is there with no version to compare. */
  versionsOf(name: string): string[] | undefined;
}

interface Wanted {
  name: string;
  specifiers: readonly Specifier[];
  marker?: Marker;
  purpose: string;
}

/** `paths` are index files, or folders that hold them. For Debian, none means apt's lists. */
export async function loadRepository(ecosystem: Ecosystem, paths: readonly string[]): Promise<Repository> {
  const format = ecosystem.index;
  if (!format)
    throw new UsageError(
      `--check-available has no index to read for ${ecosystem.id}`,
      'Use it with debian, fedora or conda.',
    );
  const offers = new Map<string, Set<string>>();
  for (const path of indexFiles(paths, format)) await addOffers(offers, path, format);
  return {
    versionsOf(name) {
      const versions = offers.get(name);
      return versions && [...versions].flatMap((version) => format.upstreamVersion(version) ?? []);
    },
  };
}

async function addOffers(offers: Map<string, Set<string>>, path: string, format: IndexFormat): Promise<void> {
  let count = 0;
  const scan = format.scanner((name, version = '') => {
    count++;
    offers.set(name, (offers.get(name) ?? new Set<string>()).add(version));
  });
  const ending = await readIndexText(path, format.cutAfter, scan);
  // An empty Packages file is what apt keeps for a part of the archive that has nothing for this machine.
  if (count === 0 && (ending !== '' || format.ending))
    throw new InputError(`${path} lists no packages`, `Give ${format.description}.`);
  if (format.ending && !ending.trimEnd().endsWith(format.ending))
    throw new InputError(`${path} ends too soon`, 'Download it again.');
}

/** One note for each dependency of the plan that the repository lacks, or has in no fitting version. */
export function checkAvailable(plan: Plan, repository: Repository): Note[] {
  const onLinux = linuxEnvironment(plan.python);
  const notes = wantedBy(plan)
    .filter(({ marker }) => evaluateMarker(marker, onLinux) !== false)
    .flatMap((wanted) => {
      const note = judge(wanted, repository.versionsOf(wanted.name));
      return note ? [{ name: wanted.name, note }] : [];
    });
  return uniqueBy(notes, ({ name }) => name).map(({ note }) => note);
}

function wantedBy({ requires, chosenExtras, tests, system }: Plan): Wanted[] {
  const python = (dependencies: readonly Dependency[], purpose: string): Wanted[] =>
    dependencies.flatMap(({ package: name, extraPackages, requirement: { specifiers, marker } }) =>
      [name, ...extraPackages].map((each) => ({ name: each, specifiers, marker, purpose })),
    );
  const native = system
    // conda's compilers are template calls, which name no package.
    .filter(({ package: name, extra }) => !name.includes('{{') && (!extra || chosenExtras.includes(extra)))
    .map(({ package: name, specifiers, marker, role }) => ({
      name: name.replace(/\s.*/s, ''),
      specifiers,
      marker,
      purpose: role === 'run' ? 'to run' : 'to build',
    }));
  return [
    ...python(requires.build, 'to build'),
    ...native,
    ...python(requires.run, 'to run'),
    ...chosenExtras.flatMap((extra) => python(requires.extras[extra] ?? [], `for the extra ${extra}`)),
    ...python(tests.mode === 'run' ? tests.requires : [], 'for the tests'),
  ];
}

function judge({ name, specifiers, purpose }: Wanted, versions: string[] | undefined): Note | undefined {
  if (versions === undefined) {
    const message = `${name} is needed ${purpose}, but the repository lacks it. Package it first.`;
    return { code: 'dependency-missing', message };
  }
  const newest = versions.toSorted(compareVersions).at(-1);
  if (newest === undefined || versions.some((version) => satisfies(version, specifiers))) return undefined;
  const start = `${name} ${formatSpecifiers(specifiers)} is needed ${purpose}, but the repository has ${newest}.`;
  const least = lowerBound(specifiers);
  if (least && compareVersions(newest, least.version) <= 0)
    return { code: 'dependency-too-old', message: `${start} Update it first, or package an older release.` };
  return {
    code: 'dependency-excluded',
    message: `${start} If that version works, drop the bound with an override.`,
  };
}
