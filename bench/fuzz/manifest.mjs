// Manifests and plain lists. A manifest holds recipegen.toml's settings and overrides too.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readEntries } from '../../src/commands/bulk/entry.js';
import { readManifest } from '../../src/commands/bulk/manifest.js';
import { linuxEnvironment } from '../../src/standards/markers.js';
import { InputError } from '../../src/support/errors.js';

const folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export const seeds = [
  `# ours\nlxml==5.4.0 \\\n  --hash=sha256:00\nhttpx[http2]<1 ; python_version > "3.9"\n./dist/demo-1.0.tar.gz[cli]\npkg:pypi/numpy@2.2.4\ndemo @ https://me:pass@index.example/demo-1.0-py3-none-any.whl#sha256=00\n`,
  `targets = ["fedora", "Conda"]\npackages = ["numpy", "lxml<6", "~/demo/pyproject.toml"]\nformat = 1\nindex_url = "https://index.example"\noffline = true\ntimeout = 3\nmapping = ["~/a.json"]\nrecipe-format = "v1"\n[limits]\nentries = 5\n`,
  `packages = "a"\n[[overrides.a]]\nversions = ">=1,<2"\ntargets = "debian"\nneeds = { build = ["swig"] }\nrenames = { a = "b" }\nadd-requires = ["cython>=3"]\nenvironment = { A = "1" }\nskip-tests = { test_a = "why" }\npatches = ["manifest"]\ntests = "import"\ndrop-bounds = ["x"]\n`,
];

export async function run(text) {
  const path = join(folder, 'manifest');
  writeFileSync(path, text);
  const { refused } = await readEntries(readManifest(path), [linuxEnvironment('3.13')]);
  for (const { error } of refused) if (!(error instanceof InputError)) throw error;
}
