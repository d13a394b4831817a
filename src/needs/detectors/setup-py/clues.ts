import type {
  Action,
  BuildScriptOutcome,
  Effect,
  Extension,
  Guard,
  Variation,
} from '../../../interpreters/python/types.js';
import { isProgramToInstall } from '../../../interpreters/shared/programs.js';
import type { Evidence } from '../../../support/facts.js';
import { idNamed, linkNameOf } from '../../catalogue.js';
import { featureName } from '../../features.js';
import { catalogueIdOf } from '../../identify.js';
import { nameOfId } from '../../ids.js';
import { buildTools } from '../../knowledge.js';
import type { Clue } from '../../types.js';
import {
  isQuery,
  linkNameIn,
  modulesIn,
  programNamed,
  simpleCommands,
  type Wanted,
  wantedBy,
} from './commands.js';
import { isSure, standingOf, switchOf } from './features.js';
import { type SystemSwitch, switchAmong } from './system-copies.js';

interface Sighting {
  wanted: Wanted;
  guard: Guard;
  evidence: Evidence;
  /** The script goes on without it. */
  tolerated?: boolean;
}

/** What the script links to, asks pkg-config for, runs and searches for. `ignored` reverse the whole build. */
export function cluesOf(
  run: BuildScriptOutcome,
  switches: Set<SystemSwitch>,
  ignored: ReadonlySet<Variation>,
): Clue[] {
  // One extension may link to another, if that is named like a library.
  const ownLibraries = new Set(
    run.extensions.map(({ linkName, name }) => linkName ?? /\.lib(\w+)$/.exec(name ?? '')?.[1]),
  );
  const sightings = [...run.extensions.flatMap(linksOf), ...run.effects.flatMap(searchesOf)];
  return sightings
    .flatMap((sighting) => clueOf(sighting, switches, ignored))
    .map((clue) => withSystemSwitch(clue, switches))
    .filter(({ kind, name, useSystem }) => kind !== 'link' || useSystem || !ownLibraries.has(name));
}

function linksOf({ libraries, flags }: Extension): Sighting[] {
  const inFlags = flags.flatMap((flag) =>
    flag.value.split(' ').flatMap((word) => {
      const value = linkNameIn(word);
      return value ? [{ ...flag, value }] : [];
    }),
  );
  return [...libraries, ...inFlags]
    .filter(({ value }) => /^[a-z][\w+.-]*$/i.test(value))
    .map(({ value, ...rest }) => ({ wanted: { kind: 'link', name: value, role: 'host' }, ...rest }));
}

function searchesOf(effect: Effect): Sighting[] {
  const { guard, evidence } = effect;
  // A script that ignores the failure of a command that does work, as with os.system, still needs the work done.
  const doesWork = effect.kind === 'command' && !isQuery(effect.words);
  const unlisted =
    effect.kind === 'command' && isSure(guard) ? simpleCommands(effect.words).flatMap(unlistedProgram) : [];
  return [...wantedIn(effect), ...unlisted].map((wanted) => {
    const isNeeded = doesWork && wanted.role === 'build' && !buildTools().dispensable.includes(wanted.name);
    return { wanted, guard, evidence, tolerated: effect.tolerated !== undefined && !isNeeded };
  });
}

/** A program that does work, and that the catalogue lacks. One that downloads has a note of its own. */
function unlistedProgram(command: string[]): Wanted[] {
  const [name = ''] = command;
  const isFetcher = buildTools().downloading.some((each) => each.split(' ', 1)[0] === name);
  const isUnlisted = isProgramToInstall(name) && !isQuery(command) && wantedBy(command).length === 0;
  return isUnlisted && !isFetcher ? [{ kind: 'program', name, role: 'build' }] : [];
}

export function wantedIn(effect: Action): Wanted[] {
  if (effect.kind === 'command') return simpleCommands(effect.words).flatMap(wantedBy);
  if (effect.kind === 'load') return [{ kind: 'link', name: linkNameOf(effect.name), role: 'host' }];
  if (effect.kind !== 'search') return [];
  if (effect.for === 'program') return programNamed(effect.name);
  return effect.for === 'pkgconfig'
    ? modulesIn(effect.name)
    : [{ kind: effect.for, name: effect.name, role: 'host' }];
}

function clueOf(
  { wanted, guard, evidence, tolerated }: Sighting,
  switches: Set<SystemSwitch>,
  ignored: ReadonlySet<Variation>,
): Clue[] {
  const systemSwitch = switchAmong(guard, switches);
  // The shipped copy's libraries are passed over, but its tools stay in case a recipe falls back on it.
  if (systemSwitch && guard.byDefault) return wanted.role === 'build' ? [{ ...wanted, evidence }] : [];
  if (systemSwitch && catalogueIdOf(wanted))
    return [{ ...wanted, evidence, useSystem: switchOf(systemSwitch) }];
  const id = catalogueIdOf(wanted);
  const name = id ? nameOfId(id) : wanted.name;
  const standing = standingOf(guard, name, ignored);
  if (!standing) return [];
  const optional = tolerated ? { name: featureName(name), byDefault: true } : undefined;
  if (standing.isFallback) return [{ ...wanted, evidence, corroborates: true, feature: optional }];
  // A tool that the script can do without is left out of a recipe; a library that it looks for is put in.
  const feature = standing.feature ?? optional;
  return feature && tolerated && wanted.role === 'build'
    ? []
    : [{ ...wanted, evidence, ...(feature && { feature }) }];
}

/** A library that is linked either way is the system's only if the switch that bears its name is set. */
function withSystemSwitch(clue: Clue, switches: Set<SystemSwitch>): Clue {
  const id = clue.role === 'host' && !clue.useSystem && !clue.feature ? catalogueIdOf(clue) : undefined;
  const isNamed = (word: string): boolean => idNamed(word) === id || word.toLowerCase() === clue.name;
  const named = id && [...switches].find(({ name }) => name.split('_').some(isNamed));
  return named ? { ...clue, useSystem: switchOf(named) } : clue;
}
