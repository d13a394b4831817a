// A plain list of packages, with the options that pip allows in one.
import { dirname, resolve } from 'node:path';
import type { Options } from '../../settings/options.js';
import { lookUp } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { readUserFile } from '../../support/files.js';

export interface RequirementsFile {
  sources: string[];
  /** From `-c`: ranges for the packages that are listed or brought in. */
  constraints: string[];
  settings: Options;
}

const longNames: Record<string, string> = {
  '-r': '--requirement',
  '-c': '--constraint',
  '-e': '--editable',
  '-i': '--index-url',
  '-f': '--find-links',
};

/** They steer how pip installs, which a recipe decides for itself. */
const installerOptions = [
  '--no-binary',
  '--only-binary',
  '--prefer-binary',
  '--require-hashes',
  '--trusted-host',
  '--use-feature',
];

export function readRequirementsFile(path: string, text: string): RequirementsFile {
  const file: RequirementsFile = { sources: [], constraints: [], settings: {} };
  readInto(file, 'sources', path, text, new Set([`sources ${resolve(path)}`]));
  return file;
}

function readInto(
  file: RequirementsFile,
  list: 'sources' | 'constraints',
  path: string,
  text: string,
  seen: Set<string>,
): void {
  const { settings } = file;
  const beside = (place: string): string => (place.includes('://') ? place : resolve(dirname(path), place));
  for (const line of linesIn(text)) {
    const [, written, quoted = ''] = /^(-[a-z]|--[\w-]+)[\s=]*(.*)/.exec(line) ?? [];
    const value = quoted.replace(/^(["'])(.*)\1$/, '$2');
    const option = written && (lookUp(longNames, written) ?? written);
    if (option === undefined || option === '--editable') {
      const source = option ? value.replace(/#egg=.*/, '') : line.replace(/\s--?[a-zA-Z].*/, '');
      file[list].push(/^\.(?:$|[./[])/.test(source) ? beside(source) : source);
    } else if (option === '--requirement' || option === '--constraint') {
      const [included, into] = [beside(value), option === '--constraint' ? 'constraints' : list] as const;
      if (included.includes('://'))
        throw new InputError(
          `${path} takes a list from an address, with ${written}`,
          'Save that list beside it, and name the file.',
        );
      if (seen.has(`${into} ${included}`)) continue;
      readInto(file, into, included, readUserFile(included).text, seen.add(`${into} ${included}`));
    } else if (option === '--index-url') settings.indexUrl = value;
    else if (option === '--extra-index-url')
      settings.extraIndexUrls = [...(settings.extraIndexUrls ?? []), value];
    else if (option === '--find-links') settings.findLinks = [...(settings.findLinks ?? []), beside(value)];
    else if (option === '--no-index') settings.noIndex = true;
    else if (option === '--pre') settings.pre = true;
    else if (!installerOptions.includes(option))
      throw new InputError(
        `${path} has the option ${option}, which a requirements file cannot have`,
        'Take that line out. Settings go on the command line, or in a TOML manifest.',
      );
  }
}

/** Without comments, with continued lines joined, and with each `${VARIABLE}` that is set filled in. */
function linesIn(text: string): string[] {
  return text
    .replace(/\\[ \t]*\n/g, ' ')
    .split('\n')
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter((line) => line !== '')
    .map((line) => line.replace(/\$\{([A-Z\d_]+)\}/g, (whole, name: string) => process.env[name] ?? whole));
}
