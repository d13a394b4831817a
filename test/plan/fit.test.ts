import { describe, expect, test } from 'vitest';
import { generate } from '../../src/index.js';
import { releaseOf } from '../bulk/world.js';
import { makeWheel } from '../helpers/archives.js';
import { startIndex } from '../helpers/index-server.js';
import { fixedOptions, scratchFolder, sdistOf } from '../helpers/recipes.js';

const needing = (version: string, ...names: string[]) =>
  releaseOf('demo', version, `dependencies = ${JSON.stringify(names)}`);

function wheelOf(name: string, version: string, ...fields: string[]) {
  const metadata = ['Metadata-Version: 2.1', `Name: ${name}`, `Version: ${version}`, ...fields, ''].join(
    '\n',
  );
  return { filename: `${name}-${version}-py3-none-any.whl`, content: makeWheel(name, version), metadata };
}

async function indexWith(...files) {
  const index = await startIndex(files);
  return { index, options: { ...fixedOptions, indexUrl: index.url, cacheDir: scratchFolder(), retries: 0 } };
}

describe('--fit', () => {
  test('takes the newest release that can be met, and says what stops the others', async () => {
    const { index, options } = await indexWith(
      needing('1.0', 'six'),
      needing('2.0', 'numpy>=2'),
      ...['3.0', '3.1'].flatMap((version) => [
        needing(version, 'nowhere'),
        wheelOf('demo', version, 'Requires-Dist: nowhere'),
      ]),
      needing('4.0', 'numpy<2'),
    );
    const { version, information, notes } = await generate('debian', 'demo', { ...options, fit: true });
    expect([version, notes]).toEqual(['2.0', []]);
    expect(information).toEqual([
      expect.stringMatching(/^4.0 does not fit: .*drop-upper-bounds = \["numpy"\]/),
      '3.0 to 3.1 do not fit: It needs nowhere, which Debian 13 cannot meet.',
    ]);
    expect(index.requests.filter(({ path }) => /demo-(1.0|3..)\.tar/.test(path))).toEqual([]);
  });

  test('fails if none fits, or if there is no index to choose from', async () => {
    const { options } = await indexWith(needing('1.0', 'nowhere'));
    await expect(generate('debian', 'demo', { ...options, fit: true })).rejects.toThrow(
      /no release fits.*python3-nowhere/,
    );
    await expect(generate('debian', await sdistOf('flit'), { ...options, fit: true })).rejects.toThrow(
      'on an index',
    );
  });
});

describe('an extra of a dependency', () => {
  const jsonschema = (version: string, brings: string) =>
    wheelOf(
      'jsonschema',
      version,
      'Provides-Extra: format',
      'Provides-Extra: more',
      `Requires-Dist: ${brings}; extra == "format"`,
      'Requires-Dist: jsonschema[more]; extra == "format"',
      'Requires-Dist: jsonschema[format]; extra == "more"',
      'Requires-Dist: six; extra == "more"',
    );

  test("is expanded from the metadata of the distribution's version, else of the newest", async () => {
    const { options } = await indexWith(
      needing('1.0', 'jsonschema[format]'),
      jsonschema('4.19.2', 'idna'),
      jsonschema('99', 'click'),
    );
    const [debian, conda, fedora] = await Promise.all(
      ['debian', 'conda', 'fedora'].map((target) => generate(target, 'demo', options)),
    );
    expect(debian.files[0].content).toMatch(
      /^Depends:\n python3-idna,\n python3-jsonschema,\n python3-six,/m,
    );
    expect(conda.files[0].content).toMatch(/- click\n.*- jsonschema\n.*- six\n/);
    expect(fedora.files[0].content).not.toMatch(/idna|click/);
    expect([...debian.notes, ...conda.notes]).toEqual([]);
  });

  test('keeps its note if the index lacks the project', async () => {
    const { options } = await indexWith(needing('1.0', 'six[format]'));
    expect((await generate('debian', 'demo', options)).notes).toMatchObject([{ code: 'dependency-extra' }]);
  });

  test("is taken from Debian's own package if the index lacks the project", async () => {
    const { options } = await indexWith(needing('1.0', 'requests[socks]'));
    const { files, notes } = await generate('debian', 'demo', options);
    expect(files[0].content).toMatch(/^Depends:\n python3-requests,\n python3-socks \(>= 1.5.6\),/m);
    expect(notes).toEqual([]);
  });
});
