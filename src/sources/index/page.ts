import { tryParseJson } from '../../standards/json.js';
import { stringAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { type ExpectedHashes, expectedHashes, type Hashes } from '../hashing.js';

/** One file on a project's page. Plain data, so that a page can be cached. */
export interface Link extends ExpectedHashes {
  filename: string;
  /** As written: it may be relative to the page's base. */
  url: string;
  requiresPython?: string;
  /** The reason, which may be empty. */
  yanked?: string;
  /** The index has the file's metadata apart: its sha256, or empty. */
  metadata?: string;
  otherMetadataHashes?: Hashes;
  size?: number;
}

export interface Page {
  base: string;
  links: Link[];
  /** PEP 792's, such as `archived`. */
  status?: { marker: string; reason?: string };
}

/** PEP 691, with PEP 700's size and PEP 714's name for the metadata. */
export function parseJsonPage(text: string, address: string): Omit<Page, 'base'> {
  const page = tryParseJson(text);
  if (isRecord(page) && isRecord(page.meta)) checkApiVersion(page.meta['api-version'], address);
  if (!isRecord(page) || !Array.isArray(page.files))
    throw new InputError(
      `${address} is not a page of the simple index API`,
      'Check --index-url, which usually ends in /simple/.',
    );
  const links = page.files.filter(isRecord).flatMap((file): Link[] => {
    const { filename, url, size, yanked } = file;
    if (typeof filename !== 'string' || typeof url !== 'string') return [];
    const metadata = file['core-metadata'] ?? file['dist-info-metadata'];
    return [
      {
        filename,
        url,
        ...hashesIn(file.hashes),
        requiresPython: textOf(file['requires-python']),
        yanked: yanked ? (textOf(yanked) ?? '') : undefined,
        ...(metadata ? separateMetadataOf(hashesIn(metadata)) : {}),
        size: Number.isSafeInteger(size) ? Number(size) : undefined,
      },
    ];
  });
  return { links, status: statusIn(page) };
}

export function separateMetadataOf({ sha256 = '', otherHashes }: ExpectedHashes): Partial<Link> {
  return { metadata: sha256, otherMetadataHashes: otherHashes };
}

/** Drafts of the PEP called it `state`, or kept it in `meta`, and some indexes follow them. */
function statusIn(page: Record<string, unknown>): Page['status'] {
  const at = (...keys: string[]): string | undefined => stringAt(page, ...keys);
  const marker =
    at('project-status', 'status') ?? at('project-status', 'state') ?? at('meta', 'project-status');
  const reason = at('project-status', 'reason') ?? at('meta', 'project-status-reason');
  return marker === undefined ? undefined : { marker, reason };
}

export function checkApiVersion(version: unknown, address: string): void {
  const major = Number.parseInt(textOf(version) ?? '1', 10);
  if (major > 1)
    throw new InputError(`${address} uses version ${major} of the simple index API`, 'Upgrade recipegen.');
}

function hashesIn(hashes: unknown): ExpectedHashes {
  return isRecord(hashes) ? expectedHashes(Object.entries(hashes)) : {};
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
