import { LimitError, type Limits } from '../../support/limits.js';

/** Below this size an archive may be as compressible as it likes. */
const ratioThreshold = 64 * 1024 * 1024;

export function checkUnpackedSize(label: string, unpacked: number, packed: number, limits: Limits): void {
  if (unpacked > limits['unpacked-size']) throw new LimitError(label, 'unpacked-size', limits);
  if (unpacked > ratioThreshold && unpacked > packed * limits['compression-ratio'])
    throw new LimitError(label, 'compression-ratio', limits);
}
