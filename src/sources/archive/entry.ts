import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';

/** One member of an archive or a folder, as its header describes it. */
export interface ArchiveEntry {
  name: string;
  kind: 'file' | 'symlink' | 'hardlink' | 'other';
  size: number;
  /** Seconds since 1970. */
  time: number;
  /** Of a link. */
  target: string;
}

/** Takes a file's content in pieces. A piece is part of a larger buffer: copy what is to be kept. */
export interface Sink {
  write(piece: Buffer): void;
  end(): void;
}

/** Sees each entry in turn, and returns a sink if it wants the content. */
export type Visitor = (entry: ArchiveEntry) => Sink | undefined;

export class DamagedError extends InputError {
  constructor(label: string, problem: string) {
    super(
      `${label} is damaged: ${problem}`,
      'Download it again; if it stays so, ask upstream for a sound file.',
    );
  }
}

export const cutShort = 'it ends too soon';

/** Names are UTF-8, but for archives made in an older locale. */
export function decodeName(bytes: Buffer, start = 0, end = bytes.length): string {
  const name = bytes.toString('utf8', start, end);
  return name.includes('\ufffd') ? decodeText(bytes.subarray(start, end)).text : name;
}
