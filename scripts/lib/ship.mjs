// How a step of the build writes to dist/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function ship(path, content) {
  mkdirSync(dirname(`dist/${path}`), { recursive: true });
  writeFileSync(`dist/${path}`, content);
}

export function shipJson(path, value) {
  ship(path, JSON.stringify(value));
}
