import type { BackendName, Project } from '../project/types.js';
import { compilerId, ids, isCompilerId } from './ids.js';
import { makeNeed } from './merge.js';
import type { Need } from './types.js';

const backendTools = new Map<BackendName | undefined, string[]>([
  ['maturin', [compilerId('rust')]],
  ['meson-python', [ids.ninja]],
  ['scikit-build-core', [ids.cmake, ids.ninja]],
]);

/** What follows from a backend and from other needs, in any ecosystem. */
export function impliedNeeds(project: Project, needs: Need[]): Need[] {
  const evidence = { file: 'pyproject.toml', key: 'build-system.build-backend' };
  const tools = (backendTools.get(project.backend?.name) ?? []).map((id) =>
    makeNeed('implied', { id, role: 'build', evidence }),
  );
  return [...tools, ...[...needs, ...tools].flatMap(needsImpliedBy)];
}

/** A compiler brings Python's headers, and a pkg-config module brings pkg-config. */
export function needsImpliedBy({ id, role, pkgconfig, feature, marker, evidence }: Need): Need[] {
  const implied = (other: Pick<Need, 'id' | 'role'>): Need[] =>
    evidence.slice(0, 1).map((first) => ({
      ...makeNeed('implied', { ...other, feature, evidence: first }),
      ...(marker ? { marker } : {}),
    }));
  if (isCompilerId(id) && role === 'build') return implied({ id: ids.python, role: 'host' });
  return pkgconfig.length > 0 && role === 'host' ? implied({ id: ids.pkgConfig, role: 'build' }) : [];
}
