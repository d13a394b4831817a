import { keepSonames, sonamesOf } from '../../src/needs/detectors/elf/sonames.js';

const word = (value) => String.fromCharCode(value).padEnd(4, '\0');
const header = `${'\x7fELF\x01\x01'.padEnd(28, '\0')}${word(52).padEnd(14, '\0')}\x20\0\x02`.padEnd(52, '\0');
const segments = [1, 0, 0, 0, 200, 0, 0, 0, 2, 116, 0, 0, 16, 0, 0, 0];

export const seeds = [`${header}${[...segments, 5, 132, 1, 0].map(word).join('')}libz.so.1\0`];

export function run(text) {
  sonamesOf(keepSonames(Buffer.from(text, 'latin1')));
}
