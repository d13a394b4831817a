import { isUtf8 } from 'node:buffer';

/** A file's text, and what gives its bytes back. */
export interface DecodedFile {
  text: string;
  /** Latin-1 maps each byte to a character, so it keeps any file that is not UTF-8. */
  encoding: 'utf8' | 'latin1';
  byteOrderMark: string;
  lineEnding: '\n' | '\r\n';
}

export function decodeFile(bytes: Buffer): DecodedFile {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const whole = bytes.toString(encoding);
  const byteOrderMark = /^(?:\uFEFF|\xEF\xBB\xBF)?/.exec(whole)?.[0] ?? '';
  const text = whole.slice(byteOrderMark.length);
  // Where endings are mixed, each \r stays in the text, and the readers take it for a space.
  return text.includes('\r\n') && !/(?<!\r)\n/.test(text)
    ? { text: text.replaceAll('\r\n', '\n'), encoding, byteOrderMark, lineEnding: '\r\n' }
    : { text, encoding, byteOrderMark, lineEnding: '\n' };
}

export function encodeFile({ text, encoding, byteOrderMark, lineEnding }: DecodedFile): Buffer {
  return Buffer.from(byteOrderMark + text.replaceAll('\n', lineEnding), encoding);
}
