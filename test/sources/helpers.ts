import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { locate } from '../../src/sources/locate.js';
import type { LocatedRelease, Selector, SourceOptions } from '../../src/sources/types.js';
import { defaultLimits, type Limits } from '../../src/support/limits.js';
import { type Files, makeSdist, makeWheel } from '../helpers/archives.js';
import type { IndexFile } from '../helpers/index-server.js';

export const nothing: Selector = () => undefined;

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function locateBytes(bytes: Buffer | string, limits: Partial<Limits> = {}, name = 'demo-1.0.tar.gz') {
  return locate(join(folderWith({ [name]: bytes }), name), { limits: { ...defaultLimits, ...limits } });
}

/** The origin, and the text of every file. */
export async function readAll(located: Promise<Pick<LocatedRelease, 'open'>> | Pick<LocatedRelease, 'open'>) {
  const { origin, withFiles } = await (await located).open(nothing);
  const files = await withFiles((tree) =>
    Object.fromEntries(tree.paths.map((path) => [path, tree.text(path)])),
  );
  return { origin, files };
}

/** Options with an empty cache, and an environment without this machine's proxy, index or logins. */
export function optionsFor(indexUrl: string | undefined, more: Partial<SourceOptions> = {}): SourceOptions {
  for (const name of Object.keys(process.env))
    if (/^(?:pip_|uv_|ssl_cert)|_proxy$|_ca_bundle$/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv('PIP_CONFIG_FILE', devNull);
  vi.stubEnv('UV_NO_CONFIG', '1');
  vi.stubEnv('NETRC', devNull);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { indexUrl, cacheDir: folderWith(), retries: 0, limits: defaultLimits, ...more };
}

export function sdist(version: string, more: Partial<IndexFile> = {}): IndexFile {
  const content = makeSdist(`demo-${version}`, { 'PKG-INFO': `Name: demo\nVersion: ${version}\n` });
  return { filename: `demo-${version}.tar.gz`, content, ...more };
}

export function wheel(version: string, tag = 'py3-none-any', files: Files = {}): IndexFile {
  return { filename: `demo-${version}-${tag}.whl`, content: makeWheel('demo', version, files, tag) };
}
