import { isRecord } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';

/** One file on a project's page. Plain data, so that a page can be cached. */
export interface Link {
  filename: string;
  /** As written: it may be relative to the page's base. */
  url: string;
  sha256?: string;
  requiresPython?: string;
  /** The reason, which may be empty. */
  yanked?: string;
  /** The index has the file's metadata apart: its sha256, or empty. */
  metadata?: string;
  size?: number;
}

export interface Page {
  base: string;
  links: Link[];
}

/** PEP 691, with PEP 700's size and PEP 714's name for the metadata. */
export function parseJsonPage(text: string, address: string): Link[] {
  const page = parseJson(text);
  if (isRecord(page) && isRecord(page.meta)) checkApiVersion(page.meta['api-version'], address);
  if (!isRecord(page) || !Array.isArray(page.files))
    throw new InputError(
      `${address} is not a page of the simple index API`,
      'Check --index-url, which usually ends in /simple/.',
    );
  return page.files.filter(isRecord).flatMap((file): Link[] => {
    const { filename, url, size, yanked } = file;
    if (typeof filename !== 'string' || typeof url !== 'string') return [];
    const metadata = file['core-metadata'] ?? file['dist-info-metadata'];
    return [
      {
        filename,
        url,
        sha256: sha256In(file.hashes),
        requiresPython: textOf(file['requires-python']),
        yanked: yanked ? (textOf(yanked) ?? '') : undefined,
        metadata: metadata ? (sha256In(metadata) ?? '') : undefined,
        size: Number.isSafeInteger(size) ? Number(size) : undefined,
      },
    ];
  });
}

export function checkApiVersion(version: unknown, address: string): void {
  const major = Number.parseInt(textOf(version) ?? '1', 10);
  if (major > 1)
    throw new InputError(`${address} uses version ${major} of the simple index API`, 'Upgrade recipegen.');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function sha256In(hashes: unknown): string | undefined {
  const hash = isRecord(hashes) ? textOf(hashes.sha256) : undefined;
  return hash && /^[\da-f]{64}$/i.test(hash) ? hash.toLowerCase() : undefined;
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
