import assert from 'node:assert/strict';
import { choose } from '../../src/sources/index/choose.js';
import { parseHtmlPage } from '../../src/sources/index/html-page.js';
import { parseJsonPage } from '../../src/sources/index/page.js';
import { releasesOf } from '../../src/sources/index/releases.js';

const hash = 'ab'.repeat(32);
export const seeds = [
  `<base href=/x/><meta name="pypi:repository-version" content="1.1"><!-- c --><a href="A_b-1.0.tar.gz#sha256=${hash}" data-requires-python="&gt;=3.8,!=3.9.*">x</a><a href='a.b-2.0rc1-py3-none-any.whl?k=%41' data-yanked data-core-metadata=true><a href=a-b-2004d.zip>`,
  `{"meta":{"api-version":"1.1"},"files":[{"filename":"a-b-1!1.0+x.zip","url":"x","hashes":{"sha256":"${hash}"},"size":1,"yanked":false,"requires-python":">=3","core-metadata":{}},null,{"filename":"a_b-2-1-cp313-abi3-linux_x86_64.whl","url":"","yanked":"why"}]}`,
];

export function run(text) {
  const url = 'https://index.example/simple/a-b/';
  const { links } = text.startsWith('{') ? parseJsonPage(text, url) : parseHtmlPage(text, url);
  const specifiers = text.length % 2 ? [] : [{ operator: '==', version: '1.0' }];
  const choices = choose(releasesOf('a-b', links), { name: 'a-b', specifiers, extras: [] }, 3, {
    python: '3.13',
  });
  for (const { main } of choices) assert.match(main.filename, /^a[\w.!+-]+$/i);
}
