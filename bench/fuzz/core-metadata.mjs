import assert from 'node:assert/strict';
import {
  descriptionOf,
  fieldsOf,
  formatCoreMetadata,
  parseCoreMetadata,
} from '../../src/standards/core-metadata.js';
import { toMetadataJson } from '../../src/standards/core-metadata-json.js';

export const seeds = [
  'Metadata-Version: 2.4\nName: a\nVersion: 1\nKeywords: a, b\nLicense: one\n        two\nClassifier: A :: B\nX-Own: 1\n\n# Title\n\nAuthor: me\n',
  'Metadata-Version: 1.1\nname: a\n\nVersion : 1\nSummary: one\ntwo\nAuthor: =?utf-8?q?Andr=C3=A9?= =?utf-8?b?w6k=?=\nDescription: a\n       |b\n       |\nPlatform: UNKNOWN',
  '{"metadata_version": "2.1", "name": "a", "keywords": ["a", "b"], "import_name": [], "license": "a\\nb", "description": "text\\n", "author": null}',
];

export function run(text) {
  const metadata = parseCoreMetadata(text, 'PKG-INFO');
  descriptionOf(metadata);
  fieldsOf(metadata, 'Author');
  formatCoreMetadata(metadata);
  const json = toMetadataJson(metadata);
  assert.doesNotThrow(() =>
    assert.deepEqual(toMetadataJson(parseCoreMetadata(JSON.stringify(json), 'a.json')), json),
  );
}
