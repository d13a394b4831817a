// dpkg-source would unpack upstream's archive on this machine. A .dsc is simple enough to write without it.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { type BuildStep, layOut } from '../builder.js';

interface Archive {
  path: string;
  content: Uint8Array;
}

const copiedFields = /^(?:Source|Maintainer|Standards-Version|Build-(?:Depends|Conflicts)(?:-\w+)?):/i;

/** Packs `folder`/debian, and gives the path of its .dsc. Without upstream's archives it is a native package. */
export function* sourcePackage(folder: string, upstream: readonly Archive[]): Generator<BuildStep, string> {
  const read = (name: string): string => readFileSync(join(folder, 'debian', name), 'utf8');
  const [, name, version] = /^([a-z\d][a-z\d+.-]+) \(([\w.+~:-]+)\)/.exec(read('changelog')) ?? [];
  if (!name || !version) throw new InputError('debian/changelog names no version', 'Correct its first line.');
  const stem = `${name}_${version.replace(/^\d+:/, '')}`;
  const isNative = upstream.length === 0;
  const packed = isNative ? `${stem}.tar.gz` : `${stem}.debian.tar.gz`;
  // dpkg drops a native archive's top folder, if it has only one.
  const renaming = isNative ? ['--transform=s,^,source/,'] : [];
  yield { command: ['tar', ...renaming, '-czf', packed, 'debian'], cwd: folder };

  const fields = read('control')
    .replace(/^#.*\n/gm, '')
    .replace(/\n[ \t]+/g, ' ')
    .split('\n');
  const valuesOf = (field: string): string[] =>
    fields.filter((line) => line.startsWith(`${field}:`)).map((line) => line.slice(field.length + 1).trim());
  const archives = [...upstream, { path: packed, content: readFileSync(join(folder, packed)) }];
  const sums = (hash: string): string[] =>
    archives.map(
      ({ path, content }) => ` ${createHash(hash).update(content).digest('hex')} ${content.length} ${path}`,
    );
  const dsc = [
    `Format: 3.0 (${isNative ? 'native' : 'quilt'})`,
    ...fields.filter((line) => copiedFields.test(line)),
    `Binary: ${valuesOf('Package').join(', ')}`,
    `Architecture: ${[...new Set(valuesOf('Architecture'))].join(' ')}`,
    `Version: ${version}`,
    ...['Checksums-Sha256:', ...sums('sha256'), 'Files:', ...sums('md5')],
  ];
  layOut(folder, [...upstream, { path: `${stem}.dsc`, content: `${dsc.join('\n')}\n` }]);
  return join(folder, `${stem}.dsc`);
}

/** A package that needs `packages` to build, and whose build imports `modules`. */
export function importCheckFiles(
  packages: readonly string[],
  modules: readonly string[],
): { path: string; content: string; executable?: boolean }[] {
  const maintainer = 'Import check <nobody@localhost>';
  const texts = {
    changelog: [
      'import-check (1) UNRELEASED; urgency=low',
      '',
      '  * Check.',
      '',
      ` -- ${maintainer}  Thu, 01 Jan 2015 00:00:00 +0000`,
    ],
    control: [
      ...['Source: import-check', 'Section: python', 'Priority: optional', `Maintainer: ${maintainer}`],
      ...[`Build-Depends: ${packages.join(', ')}`, 'Rules-Requires-Root: no', ''],
      ...['Package: import-check', 'Architecture: all', 'Description: nothing'],
    ],
    rules: [
      '#!/usr/bin/make -f',
      'clean build build-arch build-indep binary-arch:',
      'binary binary-indep:',
      ...(modules.length > 0
        ? [`\t@echo === import; HOME=$(CURDIR) python3 -c 'import ${modules.join(', ')}'`]
        : []),
      '\tmkdir -p debian/tmp/DEBIAN && dpkg-gencontrol && dpkg-deb --root-owner-group --build debian/tmp ..',
    ],
  };
  return Object.entries(texts).map(([name, lines]) => ({
    path: `debian/${name}`,
    content: `${lines.join('\n')}\n`,
    executable: name === 'rules',
  }));
}
