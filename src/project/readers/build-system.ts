import { treePath } from '../../sources/paths.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, tableAt } from '../../standards/toml.js';
import type { Requirement } from '../../standards/types.js';
import { bestOf, known } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import type { UnreadStep } from '../backends/types.js';
import { type Claim, inPyproject, type Release } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { anyVersionOf, claimRequirements, nameIn, writtenList } from '../requirements.js';
import type { Backend, BackendName } from '../types.js';

const legacyBackend = 'setuptools.build_meta:__legacy__';

export function readBackend({ tree, pyproject }: Release): Backend {
  const module = stringAt(pyproject, 'build-system', 'build-backend')?.trim() ?? legacyBackend;
  const folders = stringsAt(pyproject, 'build-system', 'backend-path') ?? [];
  const { backends } = knowledge();
  const byModule = (name: string): BackendName | undefined =>
    backends.find(({ modules }) =>
      modules.some((start) => `${name}.`.replace(':', '.').startsWith(`${start}.`)),
    )?.name;
  const wrapped = (): BackendName | undefined => {
    const source = backendFiles(module, folders)
      .map((file) => tree.text(file) ?? '')
      .join('\n');
    const imported = [...source.matchAll(/^ {0,8}(?:from|import) ([\w.]{1,80})/gm)].map(([, name = '']) =>
      byModule(name),
    );
    const required = (stringsAt(pyproject, 'build-system', 'requires') ?? []).map(nameIn);
    return backends.find(({ name, project }) => imported.includes(name) || required.includes(project))?.name;
  };
  const inTree = folders.length > 0;
  return {
    name: byModule(module) ?? (inTree ? wrapped() : undefined) ?? 'other',
    module,
    inTree,
    readsProjectTable: tableAt(pyproject, 'project') !== undefined,
  };
}

function backendFiles(module: string, folders: readonly string[]): string[] {
  const path = module.split(':', 1)[0]?.replaceAll('.', '/') ?? '';
  return folders.flatMap((folder) =>
    [`${path}.py`, `${path}/__init__.py`].map((file) => treePath(folder, file)),
  );
}

/** Its file is named only if it is not there. `backend-path` is also set beside a backend from elsewhere. */
export function ownBackendSteps({ tree, pyproject }: Release, { module, inTree }: Backend): UnreadStep[] {
  if (!inTree) return [];
  const folders = stringsAt(pyproject, 'build-system', 'backend-path') ?? [];
  const files = backendFiles(module, folders);
  const isLost = !files.some((file) => tree.has(file)) && !folders.some((folder) => treePath(folder) === '');
  return [{ subject: `the release's own backend ${quoted(module)}`, file: isLost ? files[0] : undefined }];
}

/** `build-system.requires` with `setup_requires` and what hooks ask for, and the backend itself where the list leaves it out. */
export function readBuildRequirements(
  { tree, pyproject }: Release,
  backend: Backend,
  setupRequires: Claim<Requirement[]> | undefined,
  ofHooks: readonly Requirement[],
): Claim<Requirement[]> {
  const written = stringsAt(pyproject, 'build-system', 'requires');
  const declared: Claim<Requirement[]> = written
    ? claimRequirements(writtenList(written, inPyproject('build-system.requires')), tree.limits)
    : known<Requirement[]>([], {
        file: ['setup.py', 'setup.cfg'].find((file) => tree.has(file)) ?? 'pyproject.toml',
      });
  const all = [...(bestOf(declared) ?? [])];
  const names = new Set(all.map(({ name }) => normalizeName(name)));
  const has = (name: string): boolean => names.has(normalizeName(name));
  const provider = knowledge().backends.find(({ name }) => name === backend.name)?.project;
  if (provider && !backend.inTree && !has(provider) && (backend.name === 'setuptools' || all.length === 0)) {
    all.unshift(anyVersionOf(provider));
    names.add(provider);
  }
  all.push(
    ...[...((setupRequires && bestOf(setupRequires)) ?? []), ...ofHooks].filter(({ name }) => !has(name)),
  );
  const notes = [...(declared.notes ?? []), ...(setupRequires?.notes ?? [])];
  if (!declared.known) return { ...declared, partial: all, notes };
  // Where pyproject.toml lists the build's needs, setup_requires nearly always repeats them.
  if (setupRequires && !setupRequires.known && !written) return { ...setupRequires, partial: all, notes };
  return { ...declared, value: all, notes };
}
