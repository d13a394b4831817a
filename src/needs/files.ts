import type { Selector } from '../sources/types.js';
import { isSharedObject, keepSonames } from './detectors/elf/sonames.js';
import { keepDirectives } from './detectors/includes/directives.js';
import { isCython, isScanned } from './detectors/includes/scanned.js';
import { keepLoaders, mayBeInstalled } from './detectors/runtime-loading/sieve.js';

const buildFile =
  /(^|\/)(meson\.build|meson\.options|meson_options\.txt|CMakeLists\.txt|Cargo\.toml|Cargo\.lock)$|\.(wrap|cmake)$/;

/** Most C files are never reached, least of all large generated ones, and keeping is far quicker than sifting. */
const largestUnsifted = 12 * 1024 * 1024;

/** The files that the detectors read. */
export const nativeFiles: Selector = (path, size) => {
  if (buildFile.test(path)) return 'whole';
  if (mayBeInstalled(path)) return keepLoaders;
  if (isScanned(path)) return size <= largestUnsifted || isCython(path) ? 'whole' : keepDirectives;
  return isSharedObject(path) ? keepSonames : undefined;
};
