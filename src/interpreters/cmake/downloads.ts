import { posix } from 'node:path';
import type { Call, Handler } from './call.js';
import { recordSearch } from './searches.js';
import { isKnown } from './variables.js';

/** The commands that download another project, or build a copy of it that the release ships. */
export const downloadCommands = new Map<string, Handler>([
  ['cpmaddpackage', cpmPackage],
  ['externalproject_add', (call) => recordSubproject(call, call)],
  ['fetchcontent_declare', (call) => call.session.declaredContent.set(call.first.toLowerCase(), call)],
  ['fetchcontent_makeavailable', makeAvailable],
  [
    'fetchcontent_populate',
    (call) => recordSubproject(call, call.session.declaredContent.get(call.first.toLowerCase()) ?? call),
  ],
]);

function makeAvailable(call: Call): void {
  for (const name of call.words) {
    const declaration = call.session.declaredContent.get(name.toLowerCase());
    if (declaration?.has('FIND_PACKAGE_ARGS')) {
      recordSearch(call, 'cmake', [declaration.after('NAMES') ?? declaration.first], { required: true });
    } else if (declaration) {
      recordSubproject(call, declaration, 'FETCHCONTENT_TRY_FIND_PACKAGE_MODE=ALWAYS');
    }
  }
}

/** Records a project that is downloaded, or taken from a folder of the release. `searchFirst` is as in Subproject. */
function recordSubproject(call: Call, declaration: Call, searchFirst?: string): void {
  const { run, tree, variables } = call.session;
  const name = declaration.first;
  const local =
    variables.text(`FETCHCONTENT_SOURCE_DIR_${name.toUpperCase()}`) || declaration.after('SOURCE_DIR');
  const path = local ? declaration.releasePath(local) : undefined;
  const address = declaration.after('URL') ?? declaration.after('GIT_REPOSITORY');
  if (!isKnown(name)) return;
  if (path !== undefined && path !== '' && tree.isFolder(path)) {
    call.session.flow.record(run.subprojects, { name, path, ...call.effect });
    if (searchFirst) call.session.enter(path);
  } else if (address !== undefined && !tree.has(declaration.releasePath(address) ?? '')) {
    call.session.flow.record(run.subprojects, {
      name,
      ...(searchFirst ? { searchFirst } : {}),
      ...call.effect,
    });
  }
}

/** `CPMAddPackage(NAME fmt ...)` or `CPMAddPackage("gh:fmtlib/fmt#7.1.3")`. */
function cpmPackage(call: Call): void {
  const name = call.after('NAME') ?? posix.basename(call.first.split(/[#@]/, 1)[0] ?? '');
  if (!isKnown(name) || call.has('SOURCE_DIR')) return;
  call.session.flow.record(call.session.run.subprojects, {
    name,
    searchFirst: 'CPM_USE_LOCAL_PACKAGES=ON',
    ...call.effect,
  });
}
