import { checkCount, countValues } from '../sources/search-limits.js';
import type { Origin, Tree } from '../sources/types.js';
import { parseToml, stringAt } from '../standards/toml.js';
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import { readWithBackend } from './backends/index.js';
import type { BackendReading } from './backends/types.js';
import { type Claims, type Release, seen } from './claims.js';
import { withUnreadStep } from './installed/unread-steps.js';
import { withStandardKeys } from './key-spelling.js';
import { ownBackendSteps, readBackend } from './readers/build-system.js';
import { findMetadataFile, readCoreMetadata } from './readers/core-metadata.js';
import { readProjectTable } from './readers/project-table.js';
import { findDistInfo, readWheelContents } from './readers/wheel.js';
import { believeMetadata, believeSources } from './trust.js';
import type { Backend } from './types.js';

export interface Gathered {
  release: Release;
  /** The claim that is believed, for each fact. */
  claims: Claims;
  backend?: Backend;
  distInfo?: string;
  /** What the backend does besides; empty for a wheel. */
  build: Omit<BackendReading, 'stated'> & { builtVersion?: Claims['version'] };
  notes: Note[];
}

const buildFiles = ['pyproject.toml', 'setup.py', 'setup.cfg'];

/** Runs the readers that a release's files call for. */
export async function gatherClaims(tree: Tree, origin: Origin, givenVersion?: string): Promise<Gathered> {
  const distInfo = origin.kind === 'wheel' ? findDistInfo(tree, origin.filename) : undefined;
  const file = findMetadataFile(tree, distInfo);
  const metadata =
    file === undefined ? undefined : readCoreMetadata(tree.text(file) ?? '', file, tree.limits);
  const isSource = distInfo === undefined && buildFiles.some((name) => tree.has(name));
  const document = isSource ? parseToml(tree.text('pyproject.toml') ?? '', 'pyproject.toml') : {};
  checkCount(countValues(document), 'pyproject.toml', tree.limits);
  const { pyproject, notes: spellingNotes } = withStandardKeys(document);
  const version =
    givenVersion ?? seen(metadata?.description.version) ?? stringAt(pyproject, 'project', 'version');
  const release = { tree, origin, pyproject, version };
  const notes = [
    ...(metadata?.notes ?? []),
    ...spellingNotes,
    ...encodingNotes(tree, [...(isSource ? ['pyproject.toml', 'setup.cfg'] : []), ...(file ? [file] : [])]),
  ];
  if (!isSource) {
    if (!metadata) throw noMetadata(origin);
    const contents = distInfo === undefined ? undefined : readWheelContents(tree, distInfo);
    return { release, claims: believeMetadata(metadata, contents), distInfo, build: {}, notes };
  }
  const table = readProjectTable(release);
  const backend = readBackend(release);
  const reading = await readWithBackend(
    backend.name,
    release,
    seen(table.name ?? metadata?.description.name)?.trim(),
  );
  const believed = believeSources(release, table, metadata, backend.name, reading);
  const unreadSteps = [...(reading.unreadSteps ?? []), ...ownBackendSteps(release, backend)];
  const claims = unreadSteps.reduce((held, step) => withUnreadStep(tree, held, step), believed);
  const [builtVersion] = [table, ...reading.stated].flatMap((claims) => claims.version ?? []);
  const build = { ...reading, unreadSteps, builtVersion };
  return { release, claims, backend, build, notes: [...notes, ...(reading.notes ?? [])] };
}

function noMetadata({ filename }: Origin): InputError {
  return new InputError(
    `${filename || 'the folder'} has no PKG-INFO, pyproject.toml, setup.cfg or setup.py at its top`,
    'Pass the folder that holds one of these, or an sdist made with `python -m build --sdist`.',
  );
}

/** TOML, setup.cfg and core metadata must be plain UTF-8. */
function encodingNotes(tree: Tree, files: readonly string[]): Note[] {
  return files.flatMap((file) => {
    const bytes = tree.bytes(file);
    const encoding = bytes && decodeText(bytes).encoding;
    if (encoding === undefined || encoding === 'UTF-8') return [];
    const advice = /\.(?:toml|cfg)$/.test(file)
      ? 'Build tools will refuse it: convert it with a patch.'
      : 'Check the names and the description.';
    return [
      { code: 'untidy-file', message: `${file} must be plain UTF-8 but was read as ${encoding}. ${advice}` },
    ];
  });
}
