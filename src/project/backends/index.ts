import type { Release } from '../claims.js';
import type { BackendName } from '../types.js';
import { readFlit } from './flit.js';
import { readHatchling } from './hatchling.js';
import { readMaturin } from './maturin.js';
import { readMesonPython } from './meson-python.js';
import { readOther } from './other.js';
import { readPdm } from './pdm.js';
import { readPoetry } from './poetry.js';
import { readScikitBuildCore } from './scikit-build-core.js';
import { readSetuptools } from './setuptools.js';
import type { BackendReader, BackendReading } from './types.js';
import { readUv } from './uv.js';

const readers: Record<BackendName, BackendReader> = {
  flit: readFlit,
  hatchling: readHatchling,
  maturin: readMaturin,
  'meson-python': readMesonPython,
  other: readOther,
  pdm: readPdm,
  poetry: readPoetry,
  'scikit-build-core': readScikitBuildCore,
  setuptools: readSetuptools,
  uv: readUv,
};

export function readWithBackend(
  backend: BackendName,
  release: Release,
  name: string | undefined,
): Promise<BackendReading> {
  return readers[backend](release, name);
}
