import { InputError } from '../../support/errors.js';
import { isMarkup, webPageError } from '../archive/format.js';
import { openZip, wheelMetadataPath } from '../archive/open.js';
import { getCachedBytes, putCachedBytes } from '../cache.js';
import { checkContent } from '../hashing.js';
import { publicAddress } from '../network/address.js';
import { readBody } from '../network/body.js';
import { NotFoundError } from '../network/faults.js';
import type { OpenedRelease, Selector } from '../types.js';
import type { ListedFile } from './locate.js';
import { seekableRemote } from './ranges.js';

/** A wheel beside an sdist. Its file list and .dist-info are at its end, so the rest is fetched only on a miss. */
export async function openWheel(
  { archive, link, index }: ListedFile,
  select: Selector,
): Promise<OpenedRelease> {
  const bytes = await seekableRemote(archive, link.size, index);
  const { label, filename, file } = archive;
  const eager: Selector = (path, size) => (path.includes('.dist-info/') ? select(path, size) : undefined);
  return openZip({ label, filename, sha256: file.sha256 }, bytes, eager, index.options.limits, {
    isRemote: true,
  });
}

export async function wheelMetadata(wheel: ListedFile): Promise<Buffer> {
  const { archive } = wheel;
  const separate = archive.isAtHand() ? undefined : await separateMetadata(wheel);
  if (separate) return separate;
  const { withFiles } = await openWheel(wheel, (path) =>
    wheelMetadataPath.test(path) ? 'whole' : undefined,
  );
  const metadata = await withFiles((tree) =>
    tree.bytes(tree.paths.find((path) => wheelMetadataPath.test(path)) ?? ''),
  );
  if (metadata) return metadata;
  throw new InputError(`${archive.label} has no METADATA file`, 'Give the path of the sdist instead.');
}

/** PEP 658's file; undefined if the index does not have it. */
export async function separateMetadata({ archive, link, index }: ListedFile): Promise<Buffer | undefined> {
  const { file } = archive;
  const { client, options } = index;
  if (link.metadata === undefined || file.url.protocol === 'file:') return undefined;
  const sha256 = link.metadata || undefined;
  const digest =
    sha256 ?? file.sha256 ?? Object.values({ ...link.otherMetadataHashes, ...file.otherHashes })[0];
  const key = `metadata ${file.key} ${digest}`;
  const cached = digest || options.offline ? getCachedBytes(key, options) : undefined;
  if (cached || options.offline) return cached;
  const url = new URL(file.url);
  url.pathname += '.metadata';
  try {
    const { limits } = options;
    const metadata = await client.get(url, {}, (response) => readBody(response, limits['file-size'], limits));
    if (isMarkup(metadata)) throw webPageError(publicAddress(url));
    await checkContent(metadata, {
      label: publicAddress(url),
      sha256,
      otherHashes: link.otherMetadataHashes,
    });
    putCachedBytes(key, metadata, options);
    return metadata;
  } catch (error) {
    if (error instanceof NotFoundError) return undefined;
    throw error;
  }
}
