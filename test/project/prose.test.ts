import { describe, expect, it } from 'vitest';
import { describeFrom, summaryFrom } from '../../src/project/prose/description.js';
import { plainInline } from '../../src/project/prose/inline.js';
import { pkgInfo, read, sure } from './helpers.js';

const sentence = 'Demo is a library that turns tables of numbers into small, readable charts.';

describe('inline markup', () => {
  it.each([
    ['[![CI](a.svg)](b) **Bold** and _soft_ [link](https://x.example/a_(b)) text', 'Bold and soft link text'],
    [
      '`name <https://x.example>`_, Python_ and :pep:`8` and :class:`~a.B` [#]_',
      'name, Python and PEP 8 and a.B',
    ],
    ['Schr&ouml;dinger&nbsp;&#x1d11e; &mdash; R&D &nosuch;', 'Schrödinger 𝄞 - R&D &nosuch;'],
    ['<b>Fast</b> &amp; small :rocket: 🚀.', 'Fast & small.'],
    [
      'keeps snake_case, __init__, ``*args`` and 2 * 3 * 4',
      'keeps snake_case, __init__, *args and 2 * 3 * 4',
    ],
  ])('%s', (written, plain) => expect(plainInline(written)).toBe(plain));
});

describe('the description', () => {
  it.each([
    [
      'Markdown badges',
      `# Demo\n[![a](b)](c)\n[![d][e]][f]\n\n${sentence}\n\n## Install\n\nGet it from your distribution today.`,
    ],
    [
      'reST directives',
      `====\nDemo\n====\n\n.. image:: a\n   :target: b\n\n|ci| |docs|\n\n:Author: Ann\n\n${sentence}`,
    ],
    [
      'an HTML banner',
      `<h1 align="center">\n  <img src="a">Demo\n</h1>\n<!-- A note to self about it. -->\n<p align="center">\n    ${sentence}\n</p>`,
    ],
    ['code', `\`\`\`python\n\nThis is only a line of a sample.\n\`\`\`\n\n${sentence}`],
    [
      'housekeeping',
      `Note: this is the branch for version two.\n\n${sentence} Documentation is available on the site. Run pip install demo.`,
    ],
    ['a table', `| a | b |\n|---|---|\n| Demo is a cell | x |\n\n${sentence}`],
    [
      'an earlier section',
      `Installation\n------------\n\nDemo is a package on the index.\n\nOverview\n--------\n\n${sentence}`,
    ],
    ['a lead-in to code', `${sentence} For example::\n\n    demo.chart()`],
    ["a docstring's margin", `\n    ${sentence}\n    `],
  ])('passes over %s', (_, readme) =>
    expect(describeFrom(readme, { name: 'demo', summary: '' })).toBe(sentence),
  );

  it('takes in a short list', () => {
    expect(
      describeFrom('Demo is a reader for these formats:\n\n- CSV\n- JSON\n', { name: 'demo', summary: '' }),
    ).toBe('Demo is a reader for these formats: CSV; JSON.');
  });

  it('comes from the README when the metadata has none, and gives a missing summary', async () => {
    const project = await read({
      'PKG-INFO': pkgInfo('Summary: UNKNOWN\nDescription: UNKNOWN'),
      'setup.cfg': '',
      'README.md': sentence,
    });
    expect(project.description).toEqual({ known: true, value: sentence, evidence: [{ file: 'README.md' }] });
    expect(sure(project.summary)).toBe(sentence);
  });

  it('is unknown if nothing says what the project is', async () => {
    const project = await read({ 'PKG-INFO': pkgInfo('\nSee https://demo.example for more.') });
    expect([project.description.known, project.summary.known]).toEqual([false, false]);
  });
});

it('a summary is one line, and one sentence if it runs on', () => {
  expect(summaryFrom('Charts\n  from `tables`')).toBe('Charts from tables');
  expect(summaryFrom(`${sentence} ${sentence}`)).toBe(sentence);
});
