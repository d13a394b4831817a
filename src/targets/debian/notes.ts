import { debian } from '../../ecosystems/debian/index.js';
import { pythonPackage } from '../../ecosystems/python-names.js';
import { isCommonlyPackaged } from '../../plan/dependencies.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { parseVersion } from '../../standards/version.js';
import { lookUp, sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { debianPython } from './packaged.js';
import { installsWithSetupPy } from './rules.js';

/** What would stop a build in Debian 13, or its review. */
export function debianNotes(plan: Plan): Note[] {
  const { build, run, extras } = plan.requires;
  const dependencies = [
    ...build,
    ...run,
    ...plan.chosenExtras.flatMap((extra) => lookUp(extras, extra) ?? []),
    ...(plan.tests.mode === 'run' ? plan.tests.requires : []),
  ];
  return [
    ...versionNotes(plan),
    ...formNotes(plan),
    ...availabilityNotes(dependencies),
    ...dependencies.flatMap(inexpressibleNotes),
  ];
}

function versionNotes({ project }: Plan): Note[] {
  const { epoch, local } = parseVersion(project.version);
  if (epoch === 0n && local === undefined) return [];
  const part =
    epoch === 0n ? 'a local label, which Debian sorts in its own way' : 'an epoch, which is left out';
  const message = `The version ${project.version} has ${part}. Check that debian/changelog's version is above any earlier upload.`;
  return [{ code: 'version-order', message }];
}

function formNotes(plan: Plan): Note[] {
  if (plan.source.isWheel) {
    const message =
      "Debian builds from source, and this release is only a wheel. Package upstream's own archive before an upload.";
    return [{ code: 'wheel-only', message }];
  }
  if (!plan.project.habits.installsHeaders || installsWithSetupPy(plan)) return [];
  const message =
    'The wheel holds headers, which pybuild cannot unpack. Keep them out of it, and install them in debian/rules.';
  return [{ code: 'wheel-headers', message }];
}

/** A package that the packager renamed is theirs to vouch for. */
function availabilityNotes(dependencies: readonly Dependency[]): Note[] {
  const unmet = dependencies.filter(
    ({ package: name, requirement }) =>
      name === pythonPackage(debian, requirement.name) &&
      !isCommonlyPackaged({ ...requirement, url: undefined }, debian),
  );
  const absent = unmet.filter(({ requirement }) => !debianPython(requirement.name));
  const mismatches = unmet.flatMap(({ package: name, requirement }) => {
    const version = debianPython(requirement.name)?.version;
    const message = `Upstream wants ${requirement.name} ${formatSpecifiers(requirement.specifiers)}, and Debian 13 has ${name} ${version}. If that works, lift the bound with drop-bounds in recipegen.toml.`;
    return version === undefined ? [] : [{ code: 'version-unavailable' as const, message }];
  });
  const message = `Debian 13 lacks ${listOf(sortedUnique(absent.map(({ package: name }) => name)))}. Package what is missing first, or use drop-requires in recipegen.toml.`;
  return [
    ...(absent.length > 0 ? [{ code: 'dependency-unavailable' as const, message }] : []),
    ...mismatches,
  ];
}

function inexpressibleNotes({ package: name, requirement }: Dependency): Note[] {
  // Since Python reads TOML itself, the many extras of that name bring nothing.
  const extras = requirement.extras.filter((extra) => extra !== 'toml');
  const withExtras = `Upstream needs ${name} with its extra ${listOf(extras)}, which Debian cannot express. Add what that brings.`;
  const withUrl = `Upstream takes ${name} from an address of its own. Check that Debian's package will do.`;
  return [
    ...(extras.length > 0 ? [{ code: 'dependency-extra' as const, message: withExtras }] : []),
    ...(requirement.url === undefined ? [] : [{ code: 'url-requirement' as const, message: withUrl }]),
  ];
}
