// The version, and each source's address and checksum. Any failure here ends the update.

import { readFileSync } from 'node:fs';
import { filenameOf, hashedPath, withoutEpoch, withVersion } from '../../recipes/sources.js';
import { overwrite } from '../../recipes/traced.js';
import type { RecipeSource, Upgrade } from '../../recipes/types.js';
import type { Options } from '../../settings/options.js';
import { fetchIntoCache } from '../../sources/cached-file.js';
import { locate } from '../../sources/locate.js';
import { archiveEnding } from '../../sources/source.js';
import { normalizeName } from '../../standards/names.js';
import { compareVersions } from '../../standards/version.js';
import { InputError } from '../../support/errors.js';
import type { Release } from '../read.js';
import { sourceOptions } from '../read.js';
import type { RecipeEditor } from './editor.js';

const byHand = 'Nothing was written. Update this recipe by hand.';

/** Gives the path of the main archive, if that was fetched from an address of its own. */
export async function moveSources(
  editor: RecipeEditor,
  upgrade: Upgrade,
  release: Release,
  options: Options,
): Promise<string | undefined> {
  const { format, facts: before } = editor;
  const { version } = upgrade.new.project;
  if (/(?<![\da-f])[\da-f]{40}(?![\da-f])/.test(before.sources[0]?.address.value ?? ''))
    throw new InputError('its source is pinned to a commit, which does not follow the version', byHand);
  const isSet = editor.attempt(
    format.setVersion(before, upgrade),
    `Set the version to ${version}.`,
    (facts) =>
      compareVersions(facts.version, withoutEpoch(version)) === 0 &&
      facts.sources.length === before.sources.length,
  );
  if (!isSet)
    throw new InputError(
      'its version is computed, or is not that of an archive, so it cannot be changed',
      byHand,
    );

  let fetched: string | undefined;
  for (const [index, former] of before.sources.entries()) {
    const path = await new SourceUpgrade(editor, index, former, upgrade).run(release, options);
    if (index === 0) fetched = path;
  }
  if (!editor.attempt(format.startNewVersion(editor.facts, upgrade), undefined))
    throw new InputError('its build number cannot be reset', byHand);
  for (const { value, span } of editor.facts.buildNumbers.filter(({ isKnown }) => !isKnown))
    editor.note('recipe-unread', span, `The build number ${value} is computed. Start it again by hand.`);
  followTopFolder(editor, upgrade);
  return fetched;
}

class SourceUpgrade {
  readonly #editor: RecipeEditor;
  readonly #index: number;
  readonly #former: RecipeSource;
  readonly #upgrade: Upgrade;

  constructor(editor: RecipeEditor, index: number, former: RecipeSource, upgrade: Upgrade) {
    this.#editor = editor;
    this.#index = index;
    this.#former = former;
    this.#upgrade = upgrade;
  }

  get #source(): RecipeSource {
    return this.#editor.facts.sources[this.#index] ?? this.#former;
  }

  async run(release: Release, options: Options): Promise<string | undefined> {
    const [former, editor] = [this.#former, this.#editor];
    const { address } = former;
    if (!address.isKnown) {
      if (former.isHashed)
        throw new InputError(
          `the address ${address.value} cannot be told without running the recipe`,
          byHand,
        );
      editor.note(
        'recipe-unread',
        this.#source.address.span,
        'This address is computed. Check that it leads to the new release.',
      );
      return undefined;
    }
    if (this.#source.address.value === address.value)
      this.#setAddress(
        withVersion(address.value, this.#upgrade.old.project.version, this.#upgrade.new.project.version),
      );
    if (this.#source.address.value === address.value) {
      if (this.#index > 0) return undefined;
      throw new InputError(`the address ${address.value} does not follow the version`, byHand);
    }

    const [content, fetched] =
      this.#source.project === undefined
        ? await this.#fetch(options)
        : [await this.#fromIndex(release, options)];
    const isRecorded =
      !content ||
      editor.attempt(
        editor.format.setChecksum(editor.facts, this.#source, former, content),
        `Set the checksum of ${this.#source.filename}.`,
      );
    if (!isRecorded) throw new InputError(`the checksum of ${this.#source.filename} is computed`, byHand);
    return fetched;
  }

  #setAddress(address: string): void {
    const editor = this.#editor;
    if (address === this.#source.address.value) return;
    const edits = editor.format.setAddress(editor.facts, this.#source, address);
    const isRight = editor.attempt(
      edits,
      undefined,
      ({ sources }) => filenameOf(sources[this.#index]?.address.value ?? '') === filenameOf(address),
    );
    if (!isRight) throw new InputError(`its address cannot be changed to ${address}`, byHand);
  }

  async #fetch(options: Options): Promise<[content?: Buffer, path?: string]> {
    const { address, isHashed } = this.#source;
    if (!isHashed) return [];
    // A recipe must not be able to make us read a file of this machine.
    if (!/^https?:\/\//i.test(address.value))
      throw new InputError(`${address.value} is no web address`, byHand);
    try {
      const path = await fetchIntoCache(address.value.replace(/#.*/, ''), sourceOptions(options));
      return [readFileSync(path), path];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `its source ${address.value} cannot be hashed: ${error.message}`,
        `Nothing was written. ${error.hint}`,
      );
    }
  }

  /** The configured index stands in for the one that the address names. */
  async #fromIndex({ located, reading }: Release, options: Options): Promise<Buffer | undefined> {
    const { project, filename, isHashed } = this.#source;
    if (!archiveEnding.test(filename)) return (await this.#fetch(options))[0];
    const { name, version } = reading.project;
    const isOwn = project === normalizeName(name);
    if (isOwn && reading.origin.kind === 'wheel' && !filename.endsWith('.whl'))
      throw new InputError(
        `it builds an sdist, but ${name} ${version} is only a wheel`,
        'Choose another release with --to.',
      );
    const isRelease = isOwn && filename.endsWith('.whl') === (reading.origin.kind === 'wheel');
    if (isRelease && located.name !== undefined) this.#followFilename(reading.origin.filename);
    this.#followHashedPath(isRelease ? reading.origin.url : undefined);
    if (!isHashed) return undefined;

    const purl = `pkg:pypi/${project}@${encodeURIComponent(version)}?file_name=${encodeURIComponent(filename)}`;
    const content = await (isRelease ? located : await locate(purl, sourceOptions(options))).archive();
    if (content) return content;
    throw new InputError(
      'it needs a checksum, but the new release is no archive',
      'Give --to a version, or an sdist.',
    );
  }

  /** The name and the ending change one at a time, so that the version between them stays a variable. */
  #followFilename(filename: string): void {
    if (!/^[\w.+!-]+$/.test(filename))
      throw new InputError(`the new archive has the odd name ${filename}`, byHand);
    const endingOf = (name: string): string => archiveEnding.exec(name)?.[0] ?? '';
    const was = this.#source.filename;
    if (was === filename) return;
    for (const step of [filename.replace(archiveEnding, endingOf(was)), filename])
      this.#setAddress(this.#source.address.value.replace(/[^/]*$/, () => step));
    this.#editor.applied.push(`Followed the archive's new name, ${filename}.`);
  }

  /** An address may hold a hash of the file. It gets the index's new path, or else the path by project name. */
  #followHashedPath(given = ''): void {
    const { address, filename, project = '' } = this.#source;
    const kind = filename.endsWith('.whl') ? filename.split('-').at(-3) : 'source';
    const path = hashedPath.exec(given)?.[0] ?? `/packages/${kind}/${project[0]}/${project}/`;
    this.#setAddress(address.value.replace(hashedPath, path));
  }
}

function followTopFolder(editor: RecipeEditor, upgrade: Upgrade): void {
  const { topFolder, isFromIndex } = editor.facts;
  const wanted = upgrade.new.origin.topFolder;
  if (!topFolder?.isKnown || !isFromIndex || wanted === undefined || topFolder.value === wanted) return;
  const edits =
    /^[\w.+-]+$/.test(wanted) && !topFolder.value.includes('/') ? overwrite(topFolder, wanted) : undefined;
  if (
    editor.attempt(
      edits,
      `Followed the archive's new top folder, ${wanted}.`,
      (facts) => facts.topFolder?.value === wanted,
    )
  )
    return;
  editor.noteUnapplied(topFolder.span, `The new archive unpacks to ${wanted}. Change this folder to match.`);
}
