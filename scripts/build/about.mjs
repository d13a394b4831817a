// Records what only the build knows: our version, a digest of all that the build is made from, and PyPI's address.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PackageURL, UrlConverter } from '@socketregistry/packageurl-js';
import { shipJson } from '../lib/ship.mjs';

const digest = createHash('sha256');
const sources = ['src', 'mappings', 'templates', 'scripts']
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name));
const manifests = ['package.json', 'package-lock.json'].filter((file) => existsSync(file));
for (const file of [...sources.sort(), ...manifests]) digest.update(file).update(readFileSync(file));

shipJson('data/about.json', {
  version: JSON.parse(readFileSync('package.json', 'utf8')).version,
  build: digest.digest('hex').slice(0, 16),
  pypi: new URL(UrlConverter.toRepositoryUrl(PackageURL.fromString('pkg:pypi/pip')).url).origin,
});
