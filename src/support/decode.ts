import { isAscii, isUtf8 } from 'node:buffer';

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` as the only line ending. */
  text: string;
  encoding: 'UTF-8' | 'UTF-8 with a byte-order mark' | 'UTF-16' | 'cp1252';
}

// cp1252's characters 0x80 to 0x9f. Some Node releases decode that label as Latin-1, which lacks them.
const cp1252Extras = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The one place where bytes from outside become text. */
export function decodeText(bytes: Buffer): DecodedText {
  const { text, encoding } = decode(bytes);
  return { text: withPlainNewlines(text), encoding };
}

/** A text with CR LF that is written again on Windows gets CR CR LF. */
export function withPlainNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text;
}

function decode(bytes: Buffer): DecodedText {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    const text = (byteOrder === 'big' ? units.swap16() : units).toString('utf16le');
    return { text: text.replace(/^\uFEFF/, ''), encoding: 'UTF-16' };
  }
  // Most files are ASCII, which is quicker to copy than to decode.
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'UTF-8' };
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = marked ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) {
    return { text: body.toString('utf8'), encoding: marked ? 'UTF-8 with a byte-order mark' : 'UTF-8' };
  }
  return { text: body.toString('latin1').replace(/[\x80-\xff]+/g, decodeRun), encoding: 'cp1252' };
}

/** A file that two editors have saved may hold both encodings, so each run of bytes past ASCII is judged alone. */
function decodeRun(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return run.replace(/[\x80-\x9f]/g, (character) => cp1252Extras.charAt(character.charCodeAt(0) - 0x80));
}

/** By the byte-order mark or, without one, by the zero bytes of the first two ASCII characters. */
function utf16ByteOrder(bytes: Buffer): 'little' | 'big' | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'little';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'big';
  return undefined;
}
