import { minorOf } from '../../plan/python.js';
import { toDebianVersion } from '../../standards/debian-version.js';
import { dropBounds } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { maintainerOf } from '../../targets/debian/maintainer.js';
import { epochOf, isPackageName } from '../../targets/debian/names.js';
import { isNewer } from '../../targets/portable.js';
import { insertion, removeLines, surroundings } from '../lines.js';
import type { Edits, Position, RecipeFormat, Upgrade, UpstreamDependency } from '../types.js';
import { boundsIn, type Relation } from './control.js';
import { changelogFile, type DebianFacts, readDebian } from './read.js';
import { insertEntries, plainRestrictions, removeEntry, setRestrictions } from './relations.js';

const pyprojectPlugin = 'pybuild-plugin-pyproject';

export const format: RecipeFormat<DebianFacts> = {
  read: readDebian,
  roundTrip: (specifiers) => boundsIn(plainRestrictions(specifiers, '')) ?? [],
  setVersion: changelogEntry,
  startNewVersion: () => [],
  // debian/ names no archive: uscan fetches it.
  setAddress: () => undefined,
  setChecksum: () => undefined,
  add,
  remove: ({ texts }, entry) => (entry.specifiers ? removeEntry(texts, entry) : undefined),

  setBounds({ texts }, entries, specifiers, upgrade) {
    const [{ parts, projects, package: name }] = entries;
    const epoch = /[<>=]\s*(\d+:)/.exec(parts.restriction)?.[1] ?? epochIn(upgrade, name);
    const hasCap = entries.some((entry) => entry.parts.restriction.includes('<'));
    return setRestrictions(
      texts,
      entries,
      projects.length > 0 || hasCap ? specifiers : floorOnly(specifiers),
      epoch,
    );
  },

  setPythonFloor: ({ pythonFloor }, version) =>
    pythonFloor && isNewer(minorOf(version), pythonFloor.version)
      ? [{ ...pythonFloor.span, text: minorOf(version) }]
      : [],

  followBackend({ texts, dependencies, sections }, upgrade) {
    if (upgrade.new.project.backend?.name === 'setuptools' && !upgrade.new.project.backend.readsProjectTable)
      return [];
    if (dependencies.some((entry) => entry.package === pyprojectPlugin)) return [];
    const section = sections.find(({ mustList }) => mustList.includes('build'))?.name;
    const next = dependencies.find(
      (entry) => entry.section === section && entry.package.startsWith('python'),
    );
    return next && insertEntries(texts, next.field, next.span, 'before', [pyprojectPlugin]);
  },

  removeMention({ texts }, { name: { span } }) {
    const { before, after } = surroundings(texts, span);
    return [(before + after).trim() === '' ? removeLines(texts, span) : { ...span, text: '' }];
  },
};

function epochIn(upgrade: Upgrade, name: string): string {
  return epochOf(upgrade.new.repository.find(name));
}

/** A library's epoch may not be known, and without it an upper bound could never be met. */
function floorOnly(specifiers: readonly Specifier[]): Specifier[] {
  return dropBounds(specifiers, 'upper');
}

function add(
  { texts }: DebianFacts,
  wanted: UpstreamDependency,
  { neighbour, side, model }: Position<Relation>,
  upgrade: Upgrade,
): Edits {
  if (!neighbour || wanted.marker || !isPackageName(wanted.package)) return undefined;
  const specifiers = wanted.purpose === 'library' ? floorOnly(wanted.specifiers) : wanted.specifiers;
  const restrictions = plainRestrictions(specifiers, epochIn(upgrade, wanted.package));
  const isForTests = wanted.purpose === 'run' || wanted.purpose === 'test';
  const profiles = (isForTests && / <.*>/.exec(model?.parts.rest ?? '')?.[0]) || '';
  const bounds = restrictions.length > 0 ? restrictions.map((restriction) => ` (${restriction})`) : [''];
  const entries = bounds.map((bound) => wanted.package + bound + profiles);
  return insertEntries(texts, neighbour.field, neighbour.span, side, entries);
}

/** It keeps the epoch, and the mark of a repacked archive. */
function changelogEntry(
  { texts, sourceName, fullVersion }: DebianFacts,
  { new: plan, context }: Upgrade,
): Edits {
  const epoch = /^\d+:/.exec(fullVersion)?.[0] ?? '';
  const repack = /[+~.](?:dfsg|ds|repack)/.exec(fullVersion)?.[0] ?? '';
  const version = `${epoch}${toDebianVersion(plan.project.version)}${repack}${fullVersion.includes('-') ? '-1' : ''}`;
  const last = Date.parse(/^ -- .*> +(.*)/m.exec(texts.text(changelogFile) ?? '')?.[1] ?? '') || 0;
  const date = new Date(Math.max(context.date.getTime(), last + 1000)).toUTCString().replace('GMT', '+0000');
  const entry = [
    `${sourceName} (${version}) UNRELEASED; urgency=medium`,
    '  * New upstream release.',
    ` -- ${maintainerOf(context)}  ${date}`,
  ];
  return [insertion(changelogFile, 0, `${entry.join('\n\n')}\n\n`)];
}
