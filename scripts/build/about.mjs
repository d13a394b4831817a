// Records what only the build knows: our version, a digest of our sources, and PyPI's address.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PackageURL, UrlConverter } from '@socketregistry/packageurl-js';

const digest = createHash('sha256');
const sources = ['src', 'mappings', 'templates']
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name));
for (const file of sources.sort()) digest.update(file).update(readFileSync(file));

const about = {
  version: JSON.parse(readFileSync('package.json', 'utf8')).version,
  build: digest.digest('hex').slice(0, 16),
  pypi: new URL(UrlConverter.toRepositoryUrl(PackageURL.fromString('pkg:pypi/pip')).url).origin,
};
mkdirSync('dist/data', { recursive: true });
writeFileSync('dist/data/about.json', JSON.stringify(about));
