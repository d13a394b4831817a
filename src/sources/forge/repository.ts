import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diskError, InputError } from '../../support/errors.js';
import { LimitError } from '../../support/limits.js';
import { quoted } from '../../support/text.js';
import { openArchive, seekableArchive } from '../archive/open.js';
import { type Seekable, seekableFile } from '../bytes.js';
import { cachedArchivePath, getCachedJson, putCachedJson } from '../cache.js';
import { hashOfFile } from '../hashing.js';
import { publicAddress, unescaped } from '../network/address.js';
import { notCached, stallFault } from '../network/faults.js';
import { networkSettings } from '../network/settings.js';
import { patienceSeconds } from '../network/watchdog.js';
import { Spool } from '../spool.js';
import type { ForgeSource, LocatedRelease, SourceOptions } from '../types.js';
import { archiveAddress, forgeAt, topFolderOf } from './addresses.js';
import { GitError, git } from './git.js';
import { versionInTag } from './tags.js';

const example = 'Write it as git+https://HOST/OWNER/NAME@TAG.';

/** The archive that git made of a tag. */
interface Snapshot {
  commit: string;
  sha256: string;
  bytes: Seekable;
}

/** `git+URL@TAG`, as pip writes it. The tag becomes an archive like the one that its forge would serve. */
export async function locateTag(text: string, options: SourceOptions): Promise<LocatedRelease> {
  const { url, tag } = parseGitAddress(text);
  const source = describe(url, tag);
  const topFolder = topFolderOf(source.kind, source.repository, tag);
  const filename = `${topFolderOf('git', source.repository, tag)}.tar.gz`;
  const label = `${publicAddress(url)}@${tag}`;
  const { commit, sha256, bytes } =
    options.offline && url.protocol !== 'file:'
      ? cachedSnapshot(label, options)
      : await takeSnapshot(url, tag, topFolder, options);
  putCachedJson(`git ${label}`, { commit, sha256 }, options);
  return {
    extras: [],
    notes: [],
    identity: async () => JSON.stringify([source, commit, sha256]),
    open: async (select) => {
      const opened = await openArchive(
        seekableArchive({ label, filename, sha256 }, bytes),
        select,
        options.limits,
      );
      // Nobody else has this archive, so its hash must not go into a recipe.
      const { sha256: _, ...origin } = opened.origin;
      return { ...opened, origin: { ...origin, direct: true, forge: { ...source, commit } } };
    },
    archive: () => bytes.read(0, bytes.size),
  };
}

function parseGitAddress(text: string): { url: URL; tag: string } {
  const url = URL.parse(text.replace(/^git\+/i, ''));
  if (!url || !/^(?:https?|ssh|git|file):$/.test(url.protocol))
    throw new InputError("the repository's address is not an http, https, ssh, git or file URL", example);
  if (/[#&]subdirectory=/.test(url.hash))
    throw new InputError(
      `${publicAddress(url)} has its project in a subdirectory, which a recipe of ours cannot build`,
      'Check it out and give that folder, with --source-url and --set-version.',
    );
  const at = url.pathname.indexOf('@');
  if (at < 0) throw new InputError(`${publicAddress(text)} is a repository, but names no tag`, example);
  const tag = unescaped(url.pathname.slice(at + 1)).replace(/^refs\/tags\//, '');
  if (!/^\w[\w.+!@/-]{0,200}$/.test(tag))
    throw new InputError(`${quoted(tag)} is not the name of a tag`, example);
  url.pathname = url.pathname.slice(0, at).replace(/\/+$/, '');
  url.hash = '';
  return { url, tag };
}

function describe(url: URL, tag: string): ForgeSource {
  const kind = forgeAt(url);
  if (!kind) return { kind: 'git', repository: publicAddress(url), tag, ...versionInTag(tag) };
  const repository = `https://${url.hostname}${url.pathname.replace(/\.git$/, '')}`;
  return { kind, repository, tag, ...versionInTag(tag), archiveUrl: archiveAddress(kind, repository, tag) };
}

function cachedSnapshot(label: string, options: SourceOptions): Snapshot {
  const last = getCachedJson<Omit<Snapshot, 'bytes'>>(`git ${label}`, options);
  const path = last && cachedArchivePath(last.sha256, options);
  if (!path || !existsSync(path) || hashOfFile(path) !== last.sha256) throw notCached(label);
  return { ...last, bytes: seekableFile(path) };
}

async function takeSnapshot(
  url: URL,
  tag: string,
  topFolder: string,
  options: SourceOptions,
): Promise<Snapshot> {
  const folder = temporaryFolder();
  const spool = new Spool(options);
  try {
    await git(['init', '--quiet', '--bare', '--template='], { folder });
    await fetchTag(url, tag, folder, options);
    const commit = await git(['rev-parse', '--verify', 'FETCH_HEAD^{commit}'], { folder });
    const hash = createHash('sha256');
    let size = 0;
    const output = (piece: Buffer): void => {
      size += piece.length;
      checkSize(size, url, options);
      hash.update(piece);
      spool.write(piece);
    };
    await git(['archive', '--format=tar.gz', `--prefix=${topFolder}/`, commit], { folder, output });
    const sha256 = hash.digest('hex');
    return { commit, sha256, bytes: spool.keep(sha256) };
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    if (error.message.includes('find remote ref'))
      throw new InputError(
        `${publicAddress(url)} has no tag named ${tag}`,
        'List its tags with "git ls-remote --tags".',
      );
    throw new InputError(
      `git cannot fetch ${publicAddress(url)}: ${error.message}`,
      'Check the address and your credentials.',
    );
  } finally {
    spool.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function fetchTag(url: URL, tag: string, folder: string, options: SourceOptions): Promise<void> {
  const { cert, timeoutSeconds } = networkSettings(options);
  const address = publicAddress(url);
  const watch = (silentSeconds: number): void => {
    if (silentSeconds > timeoutSeconds) throw stallFault(address, timeoutSeconds);
    if (Math.floor(silentSeconds) === patienceSeconds)
      options.onActivity?.({ kind: 'waiting', message: `${address} has not answered yet` });
    checkSize(sizeOfPacks(folder), url, options);
  };
  const trust =
    cert && existsSync(cert)
      ? ['-c', `http.${statSync(cert).isDirectory() ? 'sslCAPath' : 'sslCAInfo'}=${cert}`]
      : [];
  // The tag is kept under its name, as an archive may ask for it with export-subst.
  const fetch = (...depth: string[]): Promise<string> =>
    git(
      [
        ...trust,
        'fetch',
        '--progress',
        '--no-tags',
        '--no-recurse-submodules',
        ...depth,
        '--',
        url.href,
        `${tag}:refs/tags/${tag}`,
      ],
      {
        folder,
        withUserConfig: true,
        watch,
      },
    );
  options.onActivity?.({ kind: 'request', message: `git fetch ${address} ${tag}` });
  await fetch('--depth=1').catch((error: unknown) => {
    // A plain web server can give only the whole history.
    if (error instanceof GitError && error.message.includes('shallow')) return fetch();
    throw error;
  });
}

function checkSize(size: number, url: URL, { limits }: SourceOptions): void {
  if (size > limits['download-size']) throw new LimitError(publicAddress(url), 'download-size', limits);
}

function sizeOfPacks(folder: string): number {
  const packs = join(folder, 'objects', 'pack');
  const sizes = readdirSync(packs).map(
    (name) => statSync(join(packs, name), { throwIfNoEntry: false })?.size ?? 0,
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'recipegen-git-'));
  } catch (error) {
    throw diskError('write', tmpdir(), error);
  }
}
