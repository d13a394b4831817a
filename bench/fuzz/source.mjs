// What a user types or keeps in a file: a SOURCE, an address, .netrc, no_proxy, the start of a lone file.
import { loneNameOf } from '../../src/sources/local/lone-file.js';
import { parseAddress, publicAddress } from '../../src/sources/network/address.js';
import { parseNetrc } from '../../src/sources/network/credentials.js';
import { proxyFor } from '../../src/sources/network/proxy-choice.js';
import { formOf } from '../../src/sources/source.js';
import { readWanted } from '../../src/sources/wanted.js';

export const seeds = [
  'Httpx[http2] >= 1, <2',
  'pkg:pypi/a_b@1.0%2Bx?file_name=a.zip&repository_url=index.example#sub',
  'a[b] @ https://me:p%40ss@index.example:8/a.zip?k=v#sha256=00',
  '# c\nmachine a login "b \\" c" password d\nmacdef e\nf\n\ndefault account g',
  '*.index.example:80, 10.0.0.0/8 ::1/128,[::1]',
  'Metadata-Version: 2.1\n\t[ project ]\n{',
];

export async function run(text) {
  parseNetrc(text);
  loneNameOf('file', Buffer.from(text));
  publicAddress(text);
  process.env.no_proxy = text;
  for (const host of ['10.0.0.1', '[::1]']) proxyFor(new URL(`http://${host}/`), 'proxy.example');
  const form = formOf(text);
  if (form === 'url') parseAddress(text, 'it');
  else if (form !== 'path') await readWanted(text, form);
}
