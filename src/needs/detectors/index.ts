import type { Detector } from './types.js';

/** In running order: setup.py may start another build system, and the includes scan reads what they all compile. */
export const detectors: Detector[] = [];
