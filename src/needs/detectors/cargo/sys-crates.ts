import { lookUp } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { ownerOf } from '../../catalogue.js';
import { noFindings } from '../../findings.js';
import { ids } from '../../ids.js';
import { type CrateFacts, crateFacts } from '../../knowledge.js';
import type { Findings } from '../types.js';

/** A crate that the Linux build compiles. */
export interface UsedCrate {
  name: string;
  /** Known for a direct dependency only. */
  features: string[];
  /** Known from a lock file only. */
  dependencies: string[] | undefined;
  evidence: Evidence;
}

const vendoringFeature = /^(vendored|bundled|static|build|source)\b/;

/** The libraries and tools that crates want from the system. */
export function needsOfCrates(crates: UsedCrate[]): Findings {
  const findings = noFindings();
  for (const crate of crates) {
    const { name, evidence } = crate;
    const { compiler, tool, 'build-only': isBuildOnly } = factsOf(crate);
    if (compiler) findings.compilers.push({ compiler, evidence });
    if (tool) findings.needs.push({ id: tool, role: 'build', evidence });
    if (isBuildOnly) findings.clues.push({ kind: 'crate', name, role: 'build', evidence });
    else if (linksSystemLibrary(crate)) addLibrary(crate, findings);
  }
  return findings;
}

function factsOf({ name }: UsedCrate): CrateFacts {
  return lookUp(crateFacts().crates, name) ?? {};
}

function usesPkgConfig({ dependencies }: UsedCrate): boolean {
  return dependencies?.some((name) => name === 'pkg-config' || name === 'system-deps') ?? true;
}

function linksSystemLibrary(crate: UsedCrate): boolean {
  const { name, features, dependencies } = crate;
  if (factsOf(crate)['system-variable']) return true;
  if (features.some((feature) => vendoringFeature.test(feature))) return false;
  if (factsOf(crate)['prefers-system'] || features.some((feature) => /system|pkg.?config/.test(feature)))
    return true;
  // Any other crate that can compile a copy of its library is taken to do so.
  if (dependencies?.some((each) => each === 'cc' || each === 'cmake')) return false;
  if (ownerOf('crate', name) !== undefined) return true;
  // One that never asks pkg-config binds to the kernel or to libc.
  return /[-_]sys$/.test(name) && dependencies !== undefined && usesPkgConfig(crate);
}

function addLibrary(crate: UsedCrate, { clues, needs, switches }: Findings): void {
  const { name, evidence, dependencies, features } = crate;
  clues.push({ kind: 'crate', name, role: 'host', evidence });
  if (usesPkgConfig(crate)) needs.push({ id: ids.pkgConfig, role: 'build', evidence });
  const { 'system-variable': variable, 'copy-with': copy } = factsOf(crate);
  const mayVendor = !copy || (dependencies?.includes(copy.crate) ?? features.includes(copy.feature));
  if (variable && mayVendor) {
    switches.push({
      environment: { [variable]: '1' },
      reason: `${name} would build its own copy of the library`,
      evidence,
    });
  }
}
