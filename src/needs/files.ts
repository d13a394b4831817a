import { sourceHeads } from '../project/license/heads.js';
import type { Selector } from '../sources/types.js';
import { keepSonames, mayBeMachineCode } from './detectors/elf/sonames.js';
import { keepDirectives } from './detectors/includes/directives.js';
import { isCython, isScanned } from './detectors/includes/scanned.js';
import { keepLoaders, mayBeInstalled } from './detectors/runtime-loading/sieve.js';

const buildFile =
  /(^|\/)(meson\.build|meson\.options|meson_options\.txt|CMakeLists\.txt|Cargo\.toml|Cargo\.lock|Makefile|\.cargo\/config(\.toml)?)$|\.(wrap|cmake)$/;

/** Most C files are never reached, least of all large generated ones, and keeping is far quicker than sifting. */
const largestUnsifted = 12 * 1024 * 1024;
const largestText = 4096;

/** The files that the detectors read. */
export const nativeFiles: Selector = (path, size) => {
  if (buildFile.test(path)) return 'whole';
  if (mayBeInstalled(path)) return keepLoaders;
  if (isScanned(path)) return size <= largestUnsifted || isCython(path) ? 'whole' : keepDirectives;
  if (!mayBeMachineCode(path)) return sourceHeads(path, size);
  // Small files without an ending are mostly text that others read, such as VERSION or a Makefile.
  return size <= largestText ? 'whole' : keepSonames;
};
