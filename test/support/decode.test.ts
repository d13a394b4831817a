import { expect, test } from 'vitest';
import { decodeText } from '../../src/support/decode.js';

const text = 'name = "Zoë’s"\nversion = "1"\n';
const utf16 = (value) => Buffer.from(value, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', utf16(`\uFEFF${text}`)],
  ['UTF-16', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16', utf16(text)],
  ['cp1252', Buffer.from(text.replace('’', '\x92'), 'latin1')],
])('%s gives the same text (case %#)', (encoding, bytes) => {
  expect(decodeText(bytes)).toEqual({ text, encoding });
});
