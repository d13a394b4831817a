// The one place that decides which file is believed.

import { normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { type Evidence, known, unknown } from '../support/facts.js';
import type { BackendReading } from './backends/types.js';
import { type Claim, type Claims, type Release, seen } from './claims.js';
import { crossChecked } from './cross-check.js';
import type { MetadataReading } from './readers/core-metadata.js';
import type { BackendName } from './types.js';

type Key = keyof Claims;

/** These backends write an sdist's requirements by the code that writes a wheel's, whatever the metadata's version. */
const faithfulBackends: BackendName[] = ['flit', 'hatchling', 'maturin', 'pdm', 'poetry', 'uv'];

/** For a wheel, or a lone metadata file, which is all there is to believe. */
export function believeMetadata(metadata: MetadataReading, contents: Claims | undefined): Claims {
  const missing = <T>(): Claim<T> => unknown(`${metadata.file} alone does not tell`);
  const isBinding =
    contents !== undefined || metadata.file !== 'PKG-INFO' || hasRequirements(metadata.contents);
  return firstOf([
    contents ?? {},
    metadata.description,
    metadata.final,
    isBinding ? metadata.contents : { requiresPython: metadata.contents.requiresPython },
    { run: missing(), extras: missing(), layout: missing(), entryPoints: missing() },
  ]);
}

/**
 * For a source tree, in order: `[project]`; PKG-INFO where it binds; the backend's own files; and,
 * where those are silent or cannot be worked out, what a build on the author's machine left behind.
 */
export function believeSources(
  release: Release,
  table: Claims,
  metadata: MetadataReading | undefined,
  backend: BackendName,
  reading: BackendReading,
): Claims {
  const { description = {}, final = {}, contents = {} } = metadata ?? {};
  const listed = hasRequirements(contents)
    ? contents
    : { requiresPython: seen(contents.requiresPython) ? contents.requiresPython : undefined };
  const isFaithful = faithfulBackends.includes(backend);
  // The archive's name and version are PKG-INFO's, even where a plugin overrode the table's.
  const identity = release.origin.kind === 'sdist' ? { version: description.version } : {};
  const binding = Object.fromEntries(
    Object.entries(table).filter(([key]) => !reading.overrules?.includes(key as Key)),
  );
  // The build goes by its own patterns, whatever the author's older one made of them.
  const { licenseFiles } = firstOf(reading.stated);
  const stated = firstOf([
    identity,
    binding,
    { licenseFiles },
    description,
    final,
    isFaithful ? listed : {},
    ...reading.stated,
  ]);
  const hints = firstOf([reading.hints ?? {}, isFaithful ? contents : listed]);
  const claims = firstOf([stated, hints, reading.otherwise ?? {}, nothingStated(release)]);
  const open = (['run', 'extras', 'requiresPython', 'layout', 'entryPoints'] as const).filter(
    (key) => !claims[key]?.known && hints[key]?.known,
  );
  const settled = Object.fromEntries(open.map((key) => [key, hints[key]]));
  const believed = {
    ...claims,
    ...settled,
    ...(open.includes('run') && { run: runFromHint(claims.run, hints.run) }),
  };
  // What [project] settles, the backend's own files cannot add to.
  const unsettled = reading.stated.map((own) =>
    Object.fromEntries(Object.entries(own).filter(([key]) => !binding[key])),
  );
  return crossChecked(believed, [listed, reading.hints ?? {}, ...unsettled]);
}

/** For each key the first claim. Only for what merely describes the project may a later, known one replace an unknown one. */
function firstOf(sources: readonly Claims[]): Claims {
  const describes = (key: string): boolean =>
    ![
      'run',
      'extras',
      'layout',
      'entryPoints',
      'programs',
      'dataFiles',
      'headers',
      'requiresPython',
    ].includes(key);
  const chosen = new Map<string, Claims[Key]>();
  for (const [key, claim] of sources.flatMap((claims) => Object.entries(claims) as [string, Claims[Key]][])) {
    const held = chosen.get(key);
    if (claim && (!held || (!held.known && claim.known && describes(key)))) chosen.set(key, claim);
  }
  return Object.fromEntries(chosen);
}

/** Below metadata 2.2, a PKG-INFO without Requires-Dist says nothing about requirements. */
function hasRequirements({ run, extras }: Claims): boolean {
  const lists = [seen(run) ?? [], ...Object.values(seen(extras) ?? {})];
  return lists.some((list) => list.length > 0);
}

/** The requirements from the author's own build are believed only if they include all that we found. */
function runFromHint(stated: Claims['run'], hint: Claims['run']): Claims['run'] {
  if (!stated || stated.known || !hint?.known) return hint;
  const nameOf = ({ name }: Requirement): string => normalizeName(name);
  const hinted = new Set(hint.value.map(nameOf));
  const lacking = (stated.partial ?? []).filter((requirement) => !hinted.has(nameOf(requirement)));
  return lacking.length === 0 ? hint : { ...stated, partial: [...hint.value, ...lacking] };
}

function nothingStated({ tree }: Release): Claims {
  const evidence: Evidence = {
    file: ['setup.py', 'setup.cfg'].find((file) => tree.has(file)) ?? 'pyproject.toml',
  };
  return {
    run: known([], evidence),
    extras: known({}, evidence),
    entryPoints: known([], evidence),
    requiresPython: known('', evidence),
  };
}
