import type { NoteCode } from './note-codes.js';

/** Where a fact was seen. `file` is a path inside the release, never one on this machine. */
export interface Evidence {
  file: string;
  line?: number;
  key?: string;
}

/** A value with its evidence, or the reason it is unknown. `partial` is what could be seen all the same. */
export type Fact<T> =
  { known: true; value: T; evidence: Evidence[] } | { known: false; reason: string; partial?: T };

/** A doubt for the packager. `message` says what was seen and what to do about it. */
export interface Note {
  code: NoteCode;
  message: string;
}

/** A note as programs see it: later releases add codes, and a program may make its own. */
export interface AnyNote {
  code: string;
  message: string;
}

export function known<T>(value: T, ...evidence: Evidence[]): Fact<T> {
  return { known: true, value, evidence };
}

export function unknown<T>(reason: string, partial?: T): Fact<T> {
  return partial === undefined ? { known: false, reason } : { known: false, reason, partial };
}

/** The value, else the part of it that was seen. */
export function bestOf<T>(fact: Fact<T>): T | undefined {
  return fact.known ? fact.value : fact.partial;
}

/** `setup.py:12`, or `pyproject.toml (project.version)`. */
export function placeOf({ file, line, key }: Evidence): string {
  if (line !== undefined) return `${file}:${line}`;
  return key === undefined ? file : `${file} (${key})`;
}
