import { wheelMetadataPath } from '../../sources/archive/open.js';
import { locate } from '../../sources/locate.js';
import type { Origin, Selector, Tree } from '../../sources/types.js';
import {
  type CoreMetadata,
  fieldOf,
  formatCoreMetadata,
  parseCoreMetadata,
} from '../../standards/core-metadata.js';
import { toMetadataJson } from '../../standards/core-metadata-json.js';
import { parseToml, type TomlTable } from '../../standards/toml.js';
import { readVersion } from '../../standards/version.js';
import { Checker } from '../../support/checker.js';
import { InputError } from '../../support/errors.js';
import { LimitError } from '../../support/limits.js';
import { sourceOptions } from '../read.js';
import { checkCoreMetadata } from './core-checks.js';
import { readText } from './files.js';
import { checkOtherTables } from './other-tables.js';
import { metadataOfProject, needsVersion } from './project-table.js';
import type { MetadataOptions, MetadataReport } from './types.js';

const wantedFiles: Selector = (path) =>
  !path.includes('/') || wheelMetadataPath.test(path) ? 'whole' : undefined;

/**
 * Checks a SOURCE's pyproject.toml and gives the core metadata of its `[project]`. A SOURCE without that table has
 * its own core metadata converted.
 */
export async function metadata(source: string, options: MetadataOptions = {}): Promise<MetadataReport> {
  const release = await locate(source, sourceOptions(options));
  const { origin, withFiles } = await release.open(wantedFiles);
  return withFiles((tree) => reportOn(tree, origin, options.strict));
}

export async function reportOn(tree: Tree, origin: Origin, strict = false): Promise<MetadataReport> {
  const checker = new Checker();
  const core = await readMetadata(tree, origin, checker);
  const problems = strict
    ? checker.problems.map((problem) => ({ ...problem, severity: 'error' as const }))
    : checker.problems;
  if (!core || problems.some(({ severity }) => severity === 'error')) return { problems };
  return { problems, pkgInfo: formatCoreMetadata(core), json: toMetadataJson(core) };
}

async function readMetadata(tree: Tree, origin: Origin, checker: Checker): Promise<CoreMetadata | undefined> {
  const labelOf = (path: string): string => (origin.kind === 'file' ? origin.filename : path);
  const text =
    origin.kind === 'wheel'
      ? undefined
      : readText(tree, 'pyproject.toml', labelOf('pyproject.toml'), checker);
  const pyproject: TomlTable = text === undefined ? {} : parseToml(text, labelOf('pyproject.toml'));
  const external = checkOtherTables(pyproject, checker, tree.limits);
  if (pyproject.project !== undefined) {
    const table = checker.table('project', pyproject.project);
    const version = table && needsVersion(table) ? await dynamicVersion(tree, origin) : undefined;
    return table && metadataOfProject({ table, tree, checker }, external, version);
  }
  const path = coreMetadataPath(tree, origin);
  if (path === undefined)
    return checker.expected('project', 'a table in pyproject.toml, or a PKG-INFO to convert', undefined);
  const core = parseCoreMetadata(readText(tree, path, labelOf(path), checker) ?? '', labelOf(path));
  checkCoreMetadata(core, labelOf(path), checker, tree.limits);
  return core;
}

function coreMetadataPath(tree: Tree, { kind }: Origin): string | undefined {
  if (kind === 'wheel') return tree.paths.find((path) => wheelMetadataPath.test(path));
  return (kind === 'file' ? ['PKG-INFO', 'metadata.json'] : ['PKG-INFO']).find((path) => tree.has(path));
}

/** From an sdist's PKG-INFO, else from wherever the backend would look. */
async function dynamicVersion(tree: Tree, origin: Origin): Promise<string | undefined> {
  try {
    const built = fieldOf(parseCoreMetadata(tree.text('PKG-INFO') ?? '', 'PKG-INFO'), 'Version');
    if (built) return readVersion(built.value).value;
    const { readProject } = await import('../../project/index.js');
    const { version, notes } = await readProject(tree, origin);
    return notes.some(({ code }) => code === 'version-unknown') ? undefined : version;
  } catch (error) {
    // The table's own checks name the cause by its key.
    if (error instanceof InputError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
}
