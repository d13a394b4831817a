import { publicDomain } from '../../project/license/notices.js';
import { type LicenseTree, parseSpdx } from '../../standards/spdx.js';
import { lookUp } from '../../support/collections.js';
import { readIfPresent } from '../../support/files.js';
import { shippedPath } from '../../support/shipped.js';

/** One licence of an expression. */
export interface License {
  /** DEP-5's short name, with any exception. */
  name: string;
  spdx: string;
  exception?: string;
}

const shortNames: Record<string, string> = {
  'Artistic-1.0-Perl': 'Artistic',
  'BSD-2-Clause': 'BSD-2-clause',
  'BSD-3-Clause': 'BSD-3-clause',
  'BSD-4-Clause': 'BSD-4-clause',
  MIT: 'Expat',
  [publicDomain]: 'public-domain',
};

/** The files in /usr/share/common-licenses, which Debian Policy 12.5 says to point at. */
const commonLicenses: Record<string, string> = {
  'Apache-2.0': 'the Apache License, Version 2.0',
  Artistic: 'the Artistic License',
  'CC0-1.0': 'the CC0 1.0 Universal dedication',
  'GFDL-1.2': 'the GNU Free Documentation License, version 1.2',
  'GFDL-1.3': 'the GNU Free Documentation License, version 1.3',
  'GPL-1': 'the GNU General Public License, version 1',
  'GPL-2': 'the GNU General Public License, version 2',
  'GPL-3': 'the GNU General Public License, version 3',
  'LGPL-2': 'the GNU Library General Public License, version 2',
  'LGPL-2.1': 'the GNU Lesser General Public License, version 2.1',
  'LGPL-3': 'the GNU Lesser General Public License, version 3',
  'MPL-1.1': 'the Mozilla Public License, version 1.1',
  'MPL-2.0': 'the Mozilla Public License, version 2.0',
};

/** A valid SPDX expression as DEP-5's License field, and the licences that it names. */
export function toDep5(expression: string): { field: string; licenses: License[] } {
  const licenses: License[] = [];
  const spell = (tree: LicenseTree): string => {
    if (tree.kind === 'license') {
      const license = licenseOf(tree.id, tree.exception);
      licenses.push(license);
      return license.name;
    }
    const terms = tree.terms.map(spell);
    // DEP-5 has no brackets: "and" binds tighter than "or", unless a comma stands before it.
    const conjunction = terms.some((term) => term.includes(' or ')) ? ', and ' : ' and ';
    return terms.join(tree.kind === 'OR' ? ' or ' : conjunction);
  };
  return { field: spell(parseSpdx(expression)), licenses };
}

function licenseOf(id: string, exception: string | undefined): License {
  const spdx = id.replace(/\+$/, '');
  const [, gnu, version = ''] = /^([AL]?GPL|GFDL)-(\d\.\d)/.exec(spdx) ?? [];
  const base = gnu ? `${gnu}-${version.replace(/\.0$/, '')}` : (lookUp(shortNames, spdx) ?? spdx);
  const later = /(?:\+|-or-later)$/.test(id) ? '+' : '';
  const addition = exception ? ` with ${exception.replace(/-exception/i, '')} exception` : '';
  return { name: `${base.replace(/^.*LicenseRef-/, '')}${later}${addition}`, spdx, exception };
}

/** The paragraph for a licence that every Debian system has a copy of. */
export function commonLicenseText({ name }: License): string | undefined {
  const [short = ''] = name.split(' ');
  const file = short.replace(/\+$/, '');
  const title = lookUp(commonLicenses, file);
  if (title === undefined) return undefined;
  const later = short.endsWith('+') ? ', or (at your option) any later version' : '';
  return `This work is available under ${title}${later}.\n\nOn Debian systems, the full text is in /usr/share/common-licenses/${file}.`;
}

/** SPDX's text of a licence, for those that are approved by the OSI. */
export function standardText({ spdx }: License): string | undefined {
  if (spdx === publicDomain) return 'The authors have placed this work in the public domain.';
  if (!/^[\w.-]+$/.test(spdx)) return undefined;
  const text = readIfPresent(shippedPath(`licenses/${spdx}.txt`))?.toString('utf8');
  // Some are wrapped for a wider page, and would come out ragged.
  return text?.replace(/(?<=.{70})\n(?=[a-z]{2})/gi, ' ');
}
