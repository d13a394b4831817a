import { fstatSync, writeSync } from 'node:fs';
import { codeOf, diskError } from '../support/errors.js';
import type { AnyNote } from '../support/facts.js';
import { type Colour, jsonText, type Paint } from '../support/markup.js';
import { fitLine, printable, withoutCredentials } from '../support/text.js';

const STDOUT = 1;
const STDERR = 2;

const colours: Record<Colour, number> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function isTerminal(stream: 'stdout' | 'stderr'): boolean {
  // Touching process.stdout loads Node's stream and socket code, so a pipe or a file is ruled out first.
  return (
    fstatSync(stream === 'stdout' ? STDOUT : STDERR).isCharacterDevice() && process[stream].isTTY === true
  );
}

/** Undefined for a pipe or a file, unless COLUMNS says how wide data may be. */
export function terminalWidth(stream: 'stdout' | 'stderr'): number | undefined {
  const stated = Number(process.env.COLUMNS) || undefined;
  if (!isTerminal(stream)) return stream === 'stdout' ? stated : undefined;
  return process[stream].columns || stated || 80;
}

let verbosity: { quiet?: boolean; verbose?: boolean; strict?: boolean } = {};

export function setVerbosity(flags: typeof verbosity): void {
  verbosity = flags;
}

export function isQuiet(): boolean {
  return verbosity.quiet === true;
}

/** Colours text for a stream that is a terminal, and leaves it plain otherwise. */
export function painter(stream: 'stdout' | 'stderr'): Paint {
  const coloured = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(stream);
  return (colour, text) => (coloured ? `\x1b[${colours[colour]}m${text}\x1b[0m` : text);
}

/** Writes data to stdout. */
export function print(text: string): void {
  clearStatus();
  write(STDOUT, text);
}

/** Writes sentences to stdout, broken between words to fit a terminal. */
export function printFitted(text: string): void {
  const width = terminalWidth('stdout') ?? Number.POSITIVE_INFINITY;
  print(
    text
      .split('\n')
      .map((line) => fitLine(line, width))
      .join('\n'),
  );
}

export function printJson(value: unknown): void {
  print(jsonText(value));
}

const clearLine = '\r\x1b[K';
let hasStatusLine = false;

/** Shows a line on a terminal until the next one, or the next message, replaces it. */
export function showStatus(text: string): void {
  write(
    STDERR,
    clearLine +
      printable(text)
        .replaceAll('\n', ' ')
        .slice(0, (terminalWidth('stderr') ?? 80) - 1),
  );
  hasStatusLine = true;
}

export function clearStatus(): void {
  if (hasStatusLine) write(STDERR, clearLine);
  hasStatusLine = false;
}

/** One message on stderr. The text may be upstream's. */
export function say(text: string): void {
  if (isQuiet()) return;
  clearStatus();
  write(STDERR, `${printable(withoutCredentials(text)).split('\n').map(fitted).join('\n')}\n`);
}

/** Under -q only failures are said. With --strict, a review note is one. */
export function sayLabelled(colour: Colour, label: string, text: string): void {
  const isFailure = colour === 'red' || label === 'hint' || (verbosity.strict && label.startsWith('review'));
  if (isQuiet() && !isFailure) return;
  clearStatus();
  // In a log it stays on one line, so that no text of upstream's can pass for a command to a CI runner.
  const line = fitted(`${label}: ${printable(withoutCredentials(text)).replaceAll('\n', ' ')}`);
  write(STDERR, `${line.replace(`${label}:`, (start) => painter('stderr')(colour, start))}\n`);
}

/** For -v. */
export function sayDetail(label: string, text: string): void {
  if (verbosity.verbose) sayLabelled('dim', label, text);
}

export function sayNotes(notes: readonly AnyNote[]): void {
  for (const { code, message } of notes) sayLabelled('yellow', `review (${code})`, message);
}

export function sayWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) sayLabelled('yellow', 'warning', warning);
}

/** On a terminal, a long line is broken between words. */
function fitted(line: string): string {
  const width = terminalWidth('stderr');
  return width === undefined ? line : fitLine(line, width);
}

function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = codeOf(error);
      // The reader has gone, as with `| head`; the rest of the work still counts.
      if (code === 'EPIPE' || (descriptor === STDERR && code !== 'EAGAIN')) return;
      if (code !== 'EAGAIN') throw diskError('write', 'the standard output', error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
