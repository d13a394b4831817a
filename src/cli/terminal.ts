import { fstatSync, writeSync } from 'node:fs';
import { codeOf, diskError } from '../support/errors.js';
import type { AnyNote } from '../support/facts.js';
import { type Colour, jsonText, type Paint } from '../support/markup.js';
import { printable, withoutCredentials } from '../support/text.js';

const STDOUT = 1;
const STDERR = 2;

const colours: Record<Colour, number> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function isTerminal(stream: 'stdout' | 'stderr'): boolean {
  // Touching process.stdout loads Node's stream and socket code, so a pipe or a file is ruled out first.
  return (
    fstatSync(stream === 'stdout' ? STDOUT : STDERR).isCharacterDevice() && process[stream].isTTY === true
  );
}

/** Colours text for a stream that is a terminal, and leaves it plain otherwise. */
export function painter(stream: 'stdout' | 'stderr'): Paint {
  const coloured = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(stream);
  return (colour, text) => (coloured ? `\x1b[${colours[colour]}m${text}\x1b[0m` : text);
}

/** Writes data to stdout. */
export function print(text: string): void {
  write(STDOUT, text);
}

export function printJson(value: unknown): void {
  print(jsonText(value));
}

/** Writes to stderr as it is: for our own text, and for control sequences. */
export function writeToStderr(text: string): void {
  write(STDERR, text);
}

/** One message on stderr. The text may be upstream's. */
export function say(text: string): void {
  writeToStderr(`${printable(withoutCredentials(text))}\n`);
}

/** It stays on one line, so that no text of upstream's can pass for a command to a CI runner. */
export function sayLabelled(colour: Colour, label: string, text: string): void {
  const line = printable(withoutCredentials(text)).replaceAll('\n', ' ');
  writeToStderr(`${painter('stderr')(colour, `${label}:`)} ${line}\n`);
}

export function sayNotes(notes: readonly AnyNote[]): void {
  for (const { code, message } of notes) sayLabelled('yellow', `review (${code})`, message);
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
