import { normalizeName } from '../standards/names.js';
import { stringsAt } from '../standards/toml.js';
import { compareReleases, tryParseVersion } from '../standards/version.js';
import { type Note, placeOf } from '../support/facts.js';
import { quoted } from '../support/text.js';
import { seen } from './claims.js';
import type { Gathered } from './gather.js';
import { nameIn } from './requirements.js';

/** Upstream's release job may set the version in a way that a build from the sdist does not repeat. */
export function otherVersionNotes({ release, claims, build }: Gathered, version: string): Note[] {
  const { builtVersion, versionVariables = [], plugins = [] } = build;
  if (release.origin.kind !== 'sdist' || !builtVersion?.known || !builtVersion.evidence[0]) return [];
  const tools = [
    ...(stringsAt(release.pyproject, 'build-system', 'requires') ?? []).map(nameIn),
    ...(seen(claims.setupRequires) ?? []).map(({ name }) => normalizeName(name)),
  ];
  const isOverridden =
    versionVariables.length + plugins.length > 0 ||
    tools.some((name) => /scm|vcs|git|version|calver|pbr/.test(name));
  const [built, released] = [builtVersion.value.trim(), version].map((text) => tryParseVersion(text));
  if (isOverridden || !built || !released || compareReleases(built, released) === 0) return [];
  const message = `The release is version ${version}, but ${placeOf(builtVersion.evidence[0])} would build it as ${quoted(builtVersion.value)}. Set the version there with a patch.`;
  return [{ code: 'version-differs', message }];
}
