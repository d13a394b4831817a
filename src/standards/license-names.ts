// From the names that people give licences to SPDX. A name may be ambiguous, so the answer is always
// the list of what it could mean.
import { groupBy, lazy } from '../support/collections.js';
import { attempt } from './scanner.js';
import { readSpdx, spdxExceptions, spdxIds } from './spdx.js';

/** Each row: the ids that the names could mean, then the names. Names compare by `keyOf`. */
const namedLicenses: [ids: string, ...names: string[]][] = [
  ['0BSD', 'Zero-Clause BSD', 'BSD Zero Clause', 'BSD 0-Clause'],
  ['AAL', 'Attribution Assurance'],
  ['AFL-3.0 AFL-2.1 AFL-2.0 AFL-1.2 AFL-1.1', 'AFL'],
  ['Aladdin', 'Aladdin Free Public', 'AFPL'],
  ['Apache-2.0 Apache-1.1 Apache-1.0', 'Apache', 'ASL'],
  ['Apache-2.0', 'ASL 2', 'Apache 2 January 2004', 'apache.org/licenses/LICENSE-2.0'],
  ['APSL-2.0 APSL-1.2 APSL-1.1 APSL-1.0', 'Apple Public Source'],
  ['Artistic-2.0 Artistic-1.0 Artistic-1.0-Perl', 'Artistic'],
  ['BlueOak-1.0.0', 'Blue Oak Model'],
  ['BSD-3-Clause BSD-2-Clause BSD-4-Clause BSD-1-Clause 0BSD', 'BSD', 'BSD-like', 'BSD-style', 'BSD-derived'],
  [
    'BSD-2-Clause',
    '2-Clause BSD',
    'BSD 2',
    'Simplified BSD',
    'BSD Simplified',
    'BSD 2-Clause Simplified',
    'FreeBSD',
  ],
  [
    'BSD-3-Clause',
    '3-Clause BSD',
    'BSD 3',
    '3-BSD',
    'New BSD',
    'BSD New',
    'Modified BSD',
    'Revised BSD',
    'BSD 3-Clause New or Revised',
  ],
  ['BSD-3-Clause-Modification', 'Repoze Public', 'Repoze'],
  ['BSD-4-Clause', '4-Clause BSD', 'Original BSD'],
  ['BSL-1.0', 'Boost', 'Boost 1'],
  ['CC0-1.0', 'CC0', 'CC0 1.0 Universal', 'CC0 1.0 Universal Public Domain Dedication'],
  ['CECILL-2.1', 'CEA CNRS Inria Logiciel Libre 2.1'],
  ['CECILL-B', 'CeCILL-B', 'CeCILL-B Free Agreement'],
  ['CECILL-C', 'CeCILL-C', 'CeCILL-C Free Agreement'],
  ['CNRI-Python', 'CNRI Python', "CNRI's Python 1.6", 'Python (CNRI Python)'],
  ['CPL-1.0', 'Common Public'],
  ['EFL-2.0 EFL-1.0', 'EFL'],
  ['EPL-2.0 EPL-1.0', 'EPL'],
  ['EUPL-1.2 EUPL-1.1 EUPL-1.0', 'EUPL'],
  ['HPND', 'HPND', 'Historical Permission Notice and Disclaimer'],
  ['IPL-1.0', 'IBM Public'],
  ['ISC', 'ISC', 'ISCL'],
  ['MirOS', 'MirOS'],
  ['MIT', 'MIT', 'Expat', 'MIT Expat'],
  ['MIT X11', 'MIT/X11', 'MIT/X'],
  ['MIT-0', 'MIT No Attribution'],
  ['MIT-CMU', 'CMU', 'MIT-CMU'],
  ['Motosoto', 'Motosoto'],
  ['MPL-2.0 MPL-1.1 MPL-1.0', 'MPL'],
  ['MulanPSL-2.0', 'Mulan Permissive 2'],
  ['NASA-1.3', 'NASA Open Source Agreement 1.3'],
  ['NCSA', 'NCSA', 'University of Illinois/NCSA Open Source'],
  ['NGPL', 'Nethack General Public'],
  ['Nokia', 'Nokia Open Source', 'NOKOS'],
  ['NPL-1.1 NPL-1.0', 'Netscape Public', 'NPL'],
  ['OGTSL', 'Open Group Test Suite'],
  ['OSL-3.0', 'Open Software License 3.0'],
  ['PostgreSQL', 'PostgreSQL'],
  ['PSF-2.0 Python-2.0 Python-2.0.1', 'PSF', 'PSFL', 'Python'],
  ['QPL-1.0', 'Qt Public', 'QPL'],
  ['RSCPL', 'Ricoh Source Code Public'],
  ['Sleepycat', 'Sleepycat'],
  ['SPL-1.0', 'Sun Public'],
  ['Unlicense', 'Unlicense'],
  ['UPL-1.0', 'UPL'],
  ['VSL-1.0', 'Vovida 1.0'],
  ['W3C W3C-20150513 W3C-19980720', 'W3C'],
  ['WTFPL', 'WTFPL'],
  ['Zlib', 'zlib', 'zlib/libpng'],
  ['ZPL-2.1 ZPL-2.0 ZPL-1.1', 'ZPL'],
];

/** Long names that stand before a version number. The first that fits wins. */
const abbreviations: [long: RegExp, short: string][] = [
  [/^affero (?:general public|gpl)/, 'agpl'],
  [/^(?:library or lesser|lesser|library) (?:general public|gpl|public)/, 'lgpl'],
  [/^general public/, 'gpl'],
  [/^(?:free documentation|fdl)/, 'gfdl'],
  [/^academic free/, 'afl'],
  [/^common development and distribution/, 'cddl'],
  [/^eclipse public/, 'epl'],
  [/^educational community/, 'ecl'],
  [/^eiffel forum/, 'efl'],
  [/^european union public/, 'eupl'],
  [/^mozilla(?: public)?/, 'mpl'],
  [/^python foundation/, 'psf'],
  [/^sil open font/, 'ofl'],
  [/^universal permissive/, 'upl'],
  [/^zope public/, 'zpl'],
];

const fillers = new Set(
  'the gnu license licence licensed licenced released under software version v osi approved http https www html txt'.split(
    ' ',
  ),
);

/** The words and numbers that tell licences apart: `The Apache Software License, Version 2.0` is `apache 2`. */
function keyOf(name: string): string {
  const spelt = name
    .toLowerCase()
    .replace(/(?<=[a-z]l|apache)v(?=\d)/g, ' ')
    .replace(/\btwo\b/, '2')
    .replace(/\bthree\b/, '3');
  const words = spelt.replace(/\+|>=/g, ' later ').match(/[a-z]+|\d+(?:\.\d+)*/g) ?? [];
  const key = words
    .filter((word) => !fillers.has(word))
    .map((word) => word.replace(/(?:\.0)+$/, ''))
    .join(' ');
  const [long, short = ''] = abbreviations.find(([pattern]) => pattern.test(key)) ?? [];
  return long ? key.replace(long, short) : key;
}

const idsByName = lazy(
  () =>
    new Map(
      namedLicenses.flatMap(([ids, ...names]) => names.map((name) => [keyOf(name), ids.split(' ')] as const)),
    ),
);

/** An id with a number in it is also known in looser spellings: `MPL 2`, `BSD 3 clause`. */
const numberedIds = lazy(() =>
  groupBy(
    spdxIds.filter((id) => /\d/.test(id)),
    keyOf,
  ),
);

const gnuVersions = new Map([
  ['gpl', ['3.0', '2.0', '1.0']],
  ['lgpl', ['3.0', '2.1', '2.0']],
  ['agpl', ['3.0']],
  ['gfdl', ['1.3', '1.2', '1.1']],
]);

/** `GPLv3` does not say whether later versions are allowed, and `LGPLv2` is also said of 2.1. */
function gnuLicenses(key: string): string[] | undefined {
  const [, family = '', before, number = '', after] =
    /^([a-z]+)( later)?(?: (\d(?:\.\d)?))?( only|(?: or)?(?: at your option)?(?: any)? (?:later|newer|higher|greater|above))?$/.exec(
      key,
    ) ?? [];
  const scope = before ?? after;
  const suffixes = scope === undefined ? ['only', 'or-later'] : [scope === ' only' ? 'only' : 'or-later'];
  return gnuVersions
    .get(family)
    ?.filter((version) => version.startsWith(number))
    .flatMap((version) => suffixes.map((suffix) => `${family.toUpperCase()}-${version}-${suffix}`));
}

function licensesCalled(name: string): string[] {
  const key = keyOf(name);
  return gnuLicenses(key) ?? idsByName().get(key) ?? numberedIds().get(key) ?? [];
}

/** `Mozilla Public License 2.0 (MPL 2.0)` names one licence twice. Both names must be known, and agree. */
function licensesOfDoubleName(name: string): string[] {
  const [, before, inside = '', after] = /^([^(]*)\(([^()]*)\)([^()]*)$/.exec(name) ?? [];
  if (before === undefined) return [];
  const [outer, inner] = [licensesCalled(`${before} ${after}`), licensesCalled(inside)];
  return outer.filter((id) => inner.includes(id));
}

function singleLicenses(name: string): string[] {
  // SPDX's old `GPL-3.0` was also written by those who allow later versions.
  const expression = /^[AL]?GPL-\d\.\d$/i.test(name.trim()) ? undefined : attempt(() => readSpdx(name).value);
  if (typeof expression === 'string') return [expression];
  const [, licensed = '', exception] = /^(.+?),? with (?:the )?(.+)$/i.exec(name) ?? [];
  const exceptionId =
    exception && spdxExceptions.find((id) => keyOf(id) === keyOf(exception.replace(/s$/, '')));
  if (exceptionId)
    return singleLicenses(licensed)
      .filter((id) => !/[ (]/.test(id))
      .map((id) => `${id} WITH ${exceptionId}`);
  const whole = licensesCalled(name);
  return whole.length > 0 ? whole : licensesOfDoubleName(name);
}

/** `MIT or Apache 2.0`. A comma or a slash does not say whether both licences apply, or either. */
function pairedLicenses(name: string): string[] {
  const [first = '', joiner = '', second = '', ...more] = name
    .replace(/^dual[- ]licen[cs]ed?:?/i, '')
    .split(/( or (?!later|any|newer)| and | & |[/,;])/i);
  if (more.length > 0) return [];
  const word = joiner.trim().toUpperCase().replace('&', 'AND');
  const operators = word === 'OR' || word === 'AND' ? [word] : ['OR', 'AND'];
  const [left = [], right = []] = [first, second].map((part) =>
    singleLicenses(part).filter((id) => !id.includes(' ')),
  );
  return operators.flatMap((operator) => left.flatMap((a) => right.map((b) => `${a} ${operator} ${b}`)));
}

/** What may follow a name to say where the text is: `(https://…)`, `- see LICENSE for details`. */
const pointer =
  /[ ,;.(<-]{1,4}(?:https?:\S+|see (?:the )?(?:file )?\S+(?: file)?(?: for \w+(?: \w+)?)?)[).]{0,2}$/i;

// Anything longer is an expression, or else a licence's text.
const longestName = 200;

/**
 * The SPDX expressions that a License field or a `License ::` classifier could mean, the most usual first.
 * One settles it; several are an ambiguity to report; none means that the name is not known.
 */
export function licenseCandidates(name: string): string[] {
  if (name.length > longestName)
    return [attempt(() => readSpdx(name).value)].filter((id) => typeof id === 'string');
  const plain = name.split('::').at(-1)?.replace(/\s+/g, ' ').trim() ?? '';
  const single = singleLicenses(plain);
  const found = single.length > 0 ? single : pairedLicenses(plain);
  const bare = plain.replace(pointer, '');
  return found.length > 0 || bare === plain ? found : licenseCandidates(bare);
}
