import type { Evidence } from '../../../support/facts.js';
import { ownerOf } from '../../catalogue.js';
import { noFindings } from '../../findings.js';
import { ids } from '../../ids.js';
import type { Compiler } from '../../types.js';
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

/** The variable that makes a crate link the system's library rather than build its own copy. */
const systemVariables = new Map([
  ['libgit2-sys', 'LIBGIT2_NO_VENDOR'],
  ['libsodium-sys', 'SODIUM_USE_PKG_CONFIG'],
  ['libsodium-sys-stable', 'SODIUM_USE_PKG_CONFIG'],
  ['libsqlite3-sys', 'LIBSQLITE3_SYS_USE_PKG_CONFIG'],
  ['libssh2-sys', 'LIBSSH2_SYS_USE_PKG_CONFIG'],
  ['onig_sys', 'RUSTONIG_SYSTEM_LIBONIG'],
  ['openssl-sys', 'OPENSSL_NO_VENDOR'],
  ['zstd-sys', 'ZSTD_SYS_USE_PKG_CONFIG'],
]);

/** These build their own copy only where pkg-config finds none. */
const preferSystem = new Set(['bzip2-sys', 'curl-sys', 'libz-sys', 'lzma-sys', 'pcre2-sys']);

const compilerCrates = new Map<string, Compiler>([
  ['cc', 'c'],
  ['cxx-build', 'cxx'],
  ['link-cplusplus', 'cxx'],
]);

const vendoringFeature = /^(vendored|bundled|static|build|source)\b/;

/** The libraries and tools that crates want from the system. */
export function needsOfCrates(crates: UsedCrate[]): Findings {
  const findings = noFindings();
  for (const crate of crates) {
    const { name, evidence } = crate;
    const compiler = compilerCrates.get(name);
    if (compiler) findings.compilers.push({ compiler, evidence });
    if (name === 'cmake') findings.needs.push({ id: ids.cmake, role: 'build', evidence });
    if (name === 'clang-sys') findings.clues.push({ kind: 'crate', name, role: 'build', evidence });
    else if (linksSystemLibrary(crate)) addLibrary(crate, findings);
  }
  return findings;
}

function usesPkgConfig({ dependencies }: UsedCrate): boolean {
  return dependencies?.some((name) => name === 'pkg-config' || name === 'system-deps') ?? true;
}

function linksSystemLibrary(crate: UsedCrate): boolean {
  const { name, features, dependencies } = crate;
  if (systemVariables.has(name)) return true;
  if (features.some((feature) => vendoringFeature.test(feature))) return false;
  if (preferSystem.has(name) || features.some((feature) => /system|pkg.?config/.test(feature))) return true;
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
  const variable = systemVariables.get(name);
  // OpenSSL's crate alone prefers the system's library unless a feature says otherwise.
  const mayVendor =
    name !== 'openssl-sys' || (dependencies?.includes('openssl-src') ?? features.includes('vendored'));
  if (variable && mayVendor) {
    switches.push({
      environment: { [variable]: '1' },
      reason: `${name} would build its own copy of the library`,
      evidence,
    });
  }
}
