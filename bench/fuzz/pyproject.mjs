// The checks of `recipegen metadata`, and with them [external] and dependency groups.
import assert from 'node:assert/strict';
import { reportOn } from '../../src/commands/metadata/index.js';
import { parseCoreMetadata } from '../../src/standards/core-metadata.js';
import { toMetadataJson } from '../../src/standards/core-metadata-json.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

const head = '[project]\nname = "a"\nversion = "1"\n';

export const seeds = [
  `${head}description = "a\\nb\\r"\nreadme = { file = "README.md", content-type = "text/plain" }\nlicense.file = "LICENSE"`,
  `${head}license = "MIT"\nlicense-files = ["LICEN[CS]E*", "**/*.md"]\nurls.Home = "a\\n\\nb"\nkeywords = ["a"]`,
  `${head}authors = [{ name = "A, B", email = "a@b" }]\nscripts.a = "a.b:c [d]"\nentry-points."a.b".c = "d"`,
  `${head}dynamic = ["dependencies"]\ndependencies = ["a>=1"]\noptional-dependencies.x = ["b; os_name == 'nt'"]`,
  `${head}import-names = ["a.b; private"]\nimport-namespaces = ["a"]\n[build-system]\nrequires = []\nbuild-backend = "a:b"`,
  `${head}[dependency-groups]\na = ["b", { include-group = "c" }]\nc = [{ include-group = "d" }]\nd = [1, true]`,
  `${head}[external]\ndependencies = ["pkg:generic/a@1"]\noptional-dependencies.x = ["virtual:compiler/cpp"]`,
];

export async function run(text) {
  const tree = memoryTree({ 'pyproject.toml': text, 'README.md': 'Name: b\n', LICENSE: 'a\n\nb\n' });
  const { pkgInfo, json } = await reportOn(tree, { kind: 'folder', filename: '' });
  if (pkgInfo === undefined) return;
  // No value may become a field of its own, or end the headers.
  assert.deepEqual(Object.keys(toMetadataJson(parseCoreMetadata(pkgInfo, 'PKG-INFO'))), Object.keys(json));
}
