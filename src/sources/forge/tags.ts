import { formatVersion, tryParseVersion } from '../../standards/version.js';
import type { ForgeSource } from '../types.js';

/** A date such as 20240102 is a version, though it looks like a commit. */
export function isCommit(tag: string): boolean {
  return /^[\da-f]{7,64}$/.test(tag) && !/^(?:19|20)\d{6}$/.test(tag);
}

/** Reads `v1.0`, `release-1.0`, `s3fs/1.0rc1` and `rel_1_2_3`. */
export function versionInTag(tag: string): Pick<ForgeSource, 'version' | 'tagPrefix'> {
  if (isCommit(tag)) return {};
  for (const { index } of tag.slice(0, 200).matchAll(/(?<![\d.])\d|(?<=[a-z]\.)\d/gi)) {
    const [tagPrefix, rest] = [tag.slice(0, index), tag.slice(index)];
    // A bare number after a word, as in `fix-123` or `py3`, is more likely part of a branch's name.
    if (!/\d[._-]\d/.test(rest) && !/^v?$/i.test(tagPrefix)) continue;
    const version = tryParseVersion(rest.includes('.') ? rest : rest.replace(/(?<=\d)[_-](?=\d)/g, '.'));
    if (version) return { version: formatVersion(version), tagPrefix };
  }
  return {};
}
