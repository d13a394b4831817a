import { folderOf } from '../sources/paths.js';
import type { Origin, Tree } from '../sources/types.js';
import { readDependencyGroups } from '../standards/groups.js';
import { stringAt, valueAt } from '../standards/toml.js';
import { bestOf, known, unknown } from '../support/facts.js';
import { hookRequirements } from './backends/build-script.js';
import { mainModule } from './backends/source-values.js';
import { otherVersionNotes } from './built-version.js';
import { type Claims, factOf, mapClaim, seen } from './claims.js';
import { findDocuments, findManualPages, findReadme, withCrlf } from './documents.js';
import { type Gathered, gatherClaims } from './gather.js';
import { readHabits } from './habits.js';
import { readIdentity, versionOf } from './identity.js';
import { missingSources, outsideFilesDoubt, withShebangs } from './installed/files.js';
import { installedParts } from './installed/index.js';
import { missingScripts } from './installed/unread-steps.js';
import { moduleUses } from './installed/uses.js';
import { readLicense } from './license/index.js';
import { linksFrom } from './links.js';
import { readProse } from './prose/index.js';
import { readBuildRequirements } from './readers/build-system.js';
import { readExternal } from './readers/external.js';
import { requiresPythonNotes, requiresPythonOf } from './requirements.js';
import { findImportObstacles } from './tests/import-obstacles.js';
import { findTests } from './tests/index.js';
import type { Project } from './types.js';
import { importNeeds, undeclaredNotes, undeclaredPlugins } from './undeclared.js';

export { projectFiles } from './selector.js';
export { settleWithWheel } from './settle.js';

/** What a release says of itself, without running any of it. `givenVersion` is the user's, and goes before its own. */
export async function readProject(tree: Tree, origin: Origin, givenVersion?: string): Promise<Project> {
  const gathered = await gatherClaims(tree, origin, givenVersion);
  const { release, claims, backend } = gathered;
  const identity = readIdentity(claims.name, versionOf(claims.version, origin, givenVersion));
  const installed = installedParts(tree, claims, identity.name);
  const module = mainModule(seen(claims.layout)?.files ?? []);
  const { license, notes: licenseNotes } = licenseOf(gathered, module, bestOf(installed.modules) ?? []);
  const { external, notes: externalNotes } = readExternal(release);
  const hasOwnHook = backend?.inTree || backend?.name === 'hatchling';
  const build = backend
    ? readBuildRequirements(
        release,
        backend,
        claims.setupRequires,
        hasOwnHook ? await hookRequirements(tree) : [],
      )
    : withoutBackend(origin);
  const plugins = undeclaredPlugins(gathered.build.plugins, seen(build) ?? []);
  const imported = importNeeds(tree, claims, installed, identity.name);
  const requires = {
    build: factOf(build),
    run: factOf(claims.run),
    extras: factOf(claims.extras),
    extraSpellings: seen(claims.extraSpellings) ?? {},
    groups: readDependencyGroups(valueAt(release.pyproject, 'dependency-groups'), tree.limits).groups,
    undeclared: [...plugins, ...imported.undeclared],
  };
  const tests =
    backend && findTests(release, claims, { name: identity.name, modules: installed.modules, requires });
  const documents = backend ? findDocuments(tree) : [];
  const sources = (bestOf(installed.installed) ?? []).flatMap(({ source }) => source ?? []);
  return {
    ...identity,
    ...readProse(tree, claims, identity.name, module),
    license,
    classifiers: seen(claims.classifiers) ?? [],
    authors: seen(claims.authors) ?? [],
    maintainers: seen(claims.maintainers) ?? [],
    links: linksFrom(seen(claims.urls) ?? []),
    documents,
    manualPages: backend ? findManualPages(tree, bestOf(installed.scripts) ?? []) : [],
    crlfDocuments: withCrlf(tree, backend ? [...documents, ...license.files] : []),
    ...(backend && { backend }),
    requiresPython: requiresPythonOf(claims),
    requires,
    ...installed,
    installed: factOf(mapClaim(installed.installed, (files) => withShebangs(tree, files))),
    sizes: Object.fromEntries([...documents, ...sources].map((path) => [path, tree.size(path) ?? 0])),
    importObstacles: findImportObstacles(
      tree,
      bestOf(installed.modules) ?? [],
      bestOf(installed.installed) ?? [],
    ),
    onImport: imported.onImport,
    missingFiles: [
      ...missingSources(tree, claims, gathered.build.leftovers ?? []),
      ...missingScripts(tree, gathered.build.unreadSteps),
    ],
    moduleUses: moduleUses(tree, bestOf(installed.installed) ?? [], claims),
    ...(external && { external }),
    ...(tests && { tests }),
    habits: readHabits(gathered, [
      ...(bestOf(requires.build) ?? []),
      ...plugins.map(({ requirement }) => requirement),
    ]),
    notes: [
      ...gathered.notes,
      ...identity.notes,
      ...licenseNotes,
      ...externalNotes,
      ...(build?.notes ?? []),
      ...(claims.run?.notes ?? []),
      ...(backend ? requiresPythonNotes(claims) : []),
      ...undeclaredNotes(requires.undeclared),
      ...outsideFilesDoubt(claims),
      ...otherVersionNotes(gathered, identity.version),
    ],
  };
}

/** A wheel needs no building; a lone metadata file does not say how its project is built. */
function withoutBackend({ kind, filename }: Origin): Claims['setupRequires'] {
  return kind === 'wheel' ? known([], { file: filename }) : unknown('core metadata does not list them');
}

function licenseOf(
  { release, claims, backend, distInfo }: Gathered,
  module: string | undefined,
  importNames: readonly string[],
): ReturnType<typeof readLicense> {
  const { tree, pyproject } = release;
  const packages = importNames.map((name) =>
    seen(claims.layout)?.files.get(`${name.replaceAll('.', '/')}/__init__.py`),
  );
  return readLicense(tree, claims, {
    folder: distInfo ?? '',
    readme: findReadme(tree),
    noticeFiles: [module, tree.has('setup.py') ? 'setup.py' : undefined].filter((file) => file !== undefined),
    packageFolders: [module, ...packages].flatMap((file) => (file ? [folderOf(file)] : [])),
    // Other backends name licence files unasked only in versions too new for a recipe to rely on.
    findsFiles: ['setuptools', 'hatchling', 'maturin'].includes(backend?.name ?? ''),
    addsProprietaryClassifier: backend === undefined || backend.name === 'poetry',
    usesExpressionKey: stringAt(pyproject, 'project', 'license') !== undefined,
  });
}
