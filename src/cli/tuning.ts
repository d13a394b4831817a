// V8's defaults suit a program that runs for hours. Ours is done before most optimising could pay.
import { lookUp } from '../support/collections.js';

/** Nearly every regular expression would be compiled twice: to bytecode, and on its second use to machine code. */
const compileRegExpsOnce = '--regexp-tier-up-ticks=0 --no-regexp-peephole-optimization';
/** The optimiser's thread takes the second core from zlib. These make it do less, and only for hotter code. */
const optimizeLess = '--no-turbo-inlining';
const optimizeLater = '--interrupt-budget=600000';
/** zlib's buffers set off many collections, which would throw away the bytecode of what has not run yet. */
const keepBytecode = '--no-flush-bytecode';

/** By Node's major version, as V8 complains of a flag that it does not know. */
const flags: Record<string, string[]> = {
  20: [compileRegExpsOnce, optimizeLess, optimizeLater, keepBytecode],
  22: [compileRegExpsOnce, optimizeLess, keepBytecode],
  24: [compileRegExpsOnce, optimizeLess, keepBytecode],
};

/**
 * Once a flag has changed, V8 refuses the bytecode that Node has of its own modules. So this is for the
 * moment when a command has loaded those, and first waits for something.
 */
export async function tuneEngine(): Promise<void> {
  const chosen = lookUp(flags, process.versions.node.split('.', 1).join());
  if (chosen) (await import('node:v8')).setFlagsFromString(chosen.join(' '));
}
