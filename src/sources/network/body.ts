import { gunzipSync } from 'node:zlib';
import { codeOf } from '../../support/errors.js';
import { LimitError, type Limits } from '../../support/limits.js';
import { joined } from '../bytes.js';
import { publicAddress } from './address.js';
import type { Response } from './client.js';
import { PassingFault } from './faults.js';

/** A whole body of at most `most` bytes, which is file-size or a multiple of it. */
export async function readBody(
  { url, headers, body }: Response,
  most: number,
  limits: Limits,
): Promise<Buffer> {
  const tooLarge = (): LimitError => new LimitError(publicAddress(url), 'file-size', limits);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    if (size > most) throw tooLarge();
    pieces.push(piece);
  }
  if (headers['content-encoding'] !== 'gzip') return joined(pieces);
  try {
    return gunzipSync(joined(pieces), { maxOutputLength: Math.min(most, 2 ** 31) });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new PassingFault(`${publicAddress(url)} sent corrupt gzip data`, 'Try again later.');
  }
}
