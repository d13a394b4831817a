import { copyrightsIn } from '../../src/project/license/files.js';
import { grantsIn, offersChoice } from '../../src/project/license/notices.js';
import { linksFrom } from '../../src/project/links.js';
import { peopleFrom } from '../../src/project/people.js';
import { describeFrom, summaryFrom } from '../../src/project/prose/description.js';

export const seeds = [
  '# Demo\n[![a](b)](c) <!-- x -->\n\n**Demo** is a _tool_ for [x](https://a.example/(b)) &amp; `y` :ok:, with:\n\n- a\n1. b\n\n```\nc\n```\n| a | b |\n|---|---|',
  '====\nDemo\n====\n.. |v| replace:: 2\n\n:Author: A\n\nDemo_ |v| is an :pep:`8` `x <y>`_ [#]_ tool &#x41; ~~no~~ e.g. this::\n\n    code',
  '<h1 align="center">Demo</h1><p>\n  <b>Demo</b> is the <a href="x">thing</a><br></p><pre>x</pre><li>y</li>',
  'Copyright (c) 2001-2020 by "Doe, J" <j@x.example>, Inc.\n2009 (c) Ann\nSPDX-License-Identifier: (MIT OR 0BSD)\ndual licensed',
  'under the terms of the GNU Lesser General Public License version 2.1 or any later. Redistribution and use in source and binary forms',
];

export function run(text) {
  const lines = [
    describeFrom(text, { name: 'demo', summary: text }),
    summaryFrom(text),
    ...copyrightsIn(text),
  ];
  if (lines.some((line) => /\p{Cc}/u.test(line ?? ''))) throw new Error('a control character got through');
  grantsIn(text);
  offersChoice(text);
  peopleFrom(text, text);
  linksFrom([[text, text]]);
}
