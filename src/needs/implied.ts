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
  const followers = [...needs, ...tools].flatMap((need): Need[] => {
    const follow = (id: string, role: Need['role']): Need[] => [
      {
        ...need,
        id,
        role,
        basis: 'implied',
        specifiers: [],
        pkgconfig: [],
        evidence: need.evidence.slice(0, 1),
      },
    ];
    if (isCompilerId(need.id) && need.role === 'build') return follow(ids.python, 'host');
    return need.pkgconfig.length > 0 && need.role === 'host' ? follow(ids.pkgConfig, 'build') : [];
  });
  return [...tools, ...followers];
}
