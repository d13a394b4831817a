import { formatVersion, parseVersion, tryParseVersion } from './version.js';

/** Debian Policy 5.6.12's order, as `dpkg --compare-versions` has it. Negative if `a` is the older. */
export function compareDebianVersions(a: string, b: string): number {
  const [left, right] = [splitVersion(a), splitVersion(b)];
  return (
    compareParts(left.epoch, right.epoch) ||
    compareParts(left.upstream, right.upstream) ||
    compareParts(left.revision, right.revision)
  );
}

function splitVersion(version: string): { epoch: string; upstream: string; revision: string } {
  const colon = version.indexOf(':');
  const dash = version.includes('-') ? version.lastIndexOf('-') : version.length;
  return {
    epoch: version.slice(0, Math.max(colon, 0)),
    upstream: version.slice(colon + 1, dash),
    revision: version.slice(dash + 1),
  };
}

/** Runs of other characters and runs of digits alternate, and are compared in turn. */
function compareParts(a: string, b: string): number {
  const [left, right] = [a.split(/(\d+)/), b.split(/(\d+)/)];
  for (let i = 0; i < left.length || i < right.length; i += 2) {
    const order =
      compareLetters(left[i] ?? '', right[i] ?? '') ||
      Number(BigInt(left[i + 1] ?? 0) - BigInt(right[i + 1] ?? 0));
    if (order !== 0) return Math.sign(order);
  }
  return 0;
}

function compareLetters(a: string, b: string): number {
  for (let i = 0; i < a.length || i < b.length; i++) {
    const order = weightOf(a[i]) - weightOf(b[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** A tilde sorts before the end of the text, and letters before all other characters. */
function weightOf(character: string | undefined): number {
  if (character === undefined) return 0;
  if (character === '~') return -1;
  return character.charCodeAt(0) + (/[a-z]/i.test(character) ? 0 : 256);
}

/**
 * A PEP 440 version, spelled so that Debian sorts it in the same place:
 * 1.0~~dev1 < 1.0~a1~dev1 < 1.0~a1 < 1.0 < 1.0+post1~dev1 < 1.0+post1 < 1.0.1.
 * Upstream's epoch is left out, as a Debian epoch can never be taken back.
 */
export function toDebianVersion(version: string): string {
  const { release, pre, post, dev, local } = parseVersion(version);
  const devPrefix = pre === undefined && post === undefined ? '~~dev' : '~dev';
  return [
    release.join('.'),
    pre ? `~${pre.phase}${pre.number}` : '',
    post === undefined ? '' : `+post${post}`,
    dev === undefined ? '' : `${devPrefix}${dev}`,
    local === undefined ? '' : `+${local}`,
  ].join('');
}

/** The PEP 440 version in a package's version, less the epoch, the revision and marks such as `+dfsg`. */
export function fromDebianVersion(version: string): string | undefined {
  const upstream = splitVersion(version).upstream.replace(/^.*\+really\.?/, '');
  const [known = ''] =
    /^\d+(?:\.\d+)*(?:[~+.]{0,2}(?:alpha|beta|a|b|rc|post|dev)\.?\d*(?![a-z])){0,3}/.exec(upstream) ?? [];
  const parsed = tryParseVersion(known.replace(/[~+]+/g, '.'));
  return parsed && formatVersion(parsed);
}
