import fc from 'fast-check';

const pieces = [
  ...[
    '${misc:Depends}',
    '${evil}',
    '$(shell touch pwned)',
    '`touch pwned`',
    '$$',
    '$',
    '{dir}',
    '{0}',
    '{',
    '}',
  ],
  ...[
    '\n',
    '\r',
    '\t',
    '\n\nPackage: evil\n',
    '\nDepends: evil',
    '\n\ttouch pwned\n',
    '\u2028',
    '\x85',
    '\x1b[31m',
    '\0',
  ],
  ...[
    '#',
    '\\',
    '\\#',
    "'",
    '"',
    ';',
    '&& touch pwned',
    '|',
    ',',
    ' ',
    '.',
    '*',
    '../',
    '-',
    ': ',
    '%',
    '@ANY@',
    '(',
    ')',
  ],
  ...['word', 'é', '😀', 'x'.repeat(70)],
];

export const hostileText = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join(''));

/** Puts text into every field of a reading that upstream controls freely. */
export function poison({ project, native, origin }, text) {
  const fact = { known: true, value: text, evidence: [] };
  const evidence = { file: text };
  const url = `https://demo.example/${text}`;
  Object.assign(origin, { filename: `${text}.tar.gz`, direct: true, url: `${url}/demo.tar.gz` });
  Object.assign(project, {
    summary: fact,
    description: { ...fact, value: `${text} and ${text}` },
    authors: [{ name: text, email: text }],
    links: { homepage: url, repository: url, documentation: url, issues: url, changelog: url },
    documents: [text],
    modules: { ...fact, value: ['demo', text] },
    installed: {
      ...fact,
      value: [
        { place: 'prefix', kind: 'data', path: `x${text.replaceAll('/', '')}/file` },
        { place: 'site-packages', kind: 'absolute-data', path: `x${text.replaceAll('/', '')}/file` },
      ],
    },
    extensionModules: [text],
    notes: [{ code: 'hostile', message: text }],
  });
  Object.assign(project.license, { text, copyrights: [text], files: [text] });
  Object.assign(project.habits, {
    cythonOutput: [{ path: text, source: text, isRemade: false }],
    leftovers: [text],
    rewritten: [text],
    versionVariables: [text],
  });
  Object.assign(project.tests, { paths: [`test${text.replaceAll('/', '')}`], supportPaths: [text] });
  native.bundles = [{ name: text, path: text, evidence }];
  native.licensedParts = [
    {
      paths: [`x${text}`],
      name: text,
      expression: 'ISC',
      copyrights: [text],
      files: [text],
      texts: { ISC: `x${text}` },
      isBuilt: true,
    },
  ];
  native.switches = [{ environment: { DEMO: text }, configSettings: [text], reason: text, evidence }];
}
