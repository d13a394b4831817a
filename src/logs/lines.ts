// A log may run to gigabytes, so only the lines that hold a cue, or that a reader asks for, become strings.

import { stripVTControlCharacters } from 'node:util';
import { remembered } from '../support/collections.js';
import { printable } from '../support/text.js';
import { cueSearch } from './cues.js';
import { logRules } from './rules.js';
import type { LogLine } from './types.js';

export interface LineReader {
  /** One of a few lists. A line that is taken may change which. */
  readonly cues: readonly string[];
  /** True inside a traceback, a list or a report of tests. */
  wantsEveryLine(): boolean;
  take(line: LogLine, cues: readonly string[], linesAbove: () => LogLine[]): void;
}

const newline = 10;
/** The rest of a longer line is passed over. */
const longestLine = 2000;
const lastLineCount = 8;

/** Gives the log's last lines. */
export async function scanLines(chunks: AsyncIterable<Buffer>, reader: LineReader): Promise<LogLine[]> {
  const searches = new Map<readonly string[], ReturnType<typeof cueSearch>>();
  const searchFor = (cues: readonly string[]) => remembered(searches, cues, cueSearch);
  let number = 1;
  let unfinished: Buffer = Buffer.alloc(0);
  let lastLines: LogLine[] = [];

  const lastLinesOf = (bytes: Buffer): LogLine[] =>
    [...lastLines, ...linesBefore(bytes, number)].slice(-lastLineCount);

  /** `bytes` ends in a newline. */
  const scan = (bytes: Buffer): void => {
    let [start, cueAt] = [0, -1];
    let cues = reader.cues;
    let search = searchFor(cues)(bytes);
    const linesAbove = (): LogLine[] => lastLinesOf(bytes.subarray(0, start));
    for (; start < bytes.length; number++) {
      if (reader.cues !== cues) [cues, search, cueAt] = [reader.cues, searchFor(reader.cues)(bytes), -1];
      if (cueAt < start) cueAt = search.next(start, bytes.length);
      if (!reader.wantsEveryLine()) {
        const cueLine = bytes.lastIndexOf(newline, cueAt) + 1;
        number += countLines(bytes, start, cueLine);
        start = cueLine;
        if (start === bytes.length) break;
      }
      const end = bytes.indexOf(newline, start);
      const cut = Math.min(end, start + longestLine);
      const found = cueAt < cut ? search.within(cueAt, cut) : [];
      reader.take({ number, text: textOf(bytes, start, cut) }, found, linesAbove);
      start = end + 1;
    }
    lastLines = lastLinesOf(bytes);
  };

  for await (const chunk of chunks) {
    const first = chunk.indexOf(newline);
    const head = chunk.subarray(
      0,
      Math.min(first < 0 ? chunk.length : first, longestLine - unfinished.length),
    );
    unfinished = Buffer.concat([unfinished, head]);
    if (first < 0) continue;
    scan(Buffer.concat([unfinished, Buffer.of(newline)]));
    const end = chunk.lastIndexOf(newline) + 1;
    scan(chunk.subarray(first + 1, end));
    unfinished = Buffer.from(chunk.subarray(end, end + longestLine));
  }
  if (unfinished.length > 0) scan(Buffer.concat([unfinished, Buffer.of(newline)]));
  return lastLines.filter(({ text }) => text !== '');
}

/** Takes four bytes at a time: a call of `indexOf` for each short line would cost more than the search for cues. */
function countLines(bytes: Buffer, from: number, to: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [count, offset] = [0, from];
  for (; offset + 4 <= to; offset += 4) {
    const word = view.getInt32(offset, true) ^ 0x0a0a0a0a;
    // A 1 in each byte of `word` that is zero. The product sums the four in its top byte.
    const ones = (~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101;
    count += Math.imul(ones, 0x01010101) >>> 24;
  }
  for (; offset < to; offset++) if (bytes[offset] === newline) count++;
  return count;
}

function textOf(bytes: Buffer, start: number, end: number): string {
  const raw = bytes.toString('latin1', start, end);
  const text = /[^ -~]/.test(raw)
    ? printable(stripVTControlCharacters(bytes.toString('utf8', start, end)))
    : raw;
  return text.slice(logRules().prefix.exec(text)?.[0].length).trimEnd();
}

/** The last lines of `bytes`, after which comes the line `next`. */
function linesBefore(bytes: Buffer, next: number): LogLine[] {
  const lines: LogLine[] = [];
  for (let end = bytes.length - 1; end >= 0 && lines.length < lastLineCount; ) {
    const start = end === 0 ? 0 : bytes.lastIndexOf(newline, end - 1) + 1;
    lines.unshift({
      number: next - 1 - lines.length,
      text: textOf(bytes, start, Math.min(end, start + longestLine)),
    });
    end = start - 1;
  }
  return lines;
}
