import { readMeson } from '../../interpreters/meson/index.js';
import { definitionsIn } from '../../interpreters/shared/definitions.js';
import type { Tree } from '../../sources/types.js';
import { addFindings, noFindings } from '../findings.js';
import { ids } from '../ids.js';
import { findingsOf } from './build-run/index.js';
import type { Findings, NestedBuild, Release } from './types.js';

export function detect({ tree, project }: Release, earlier: Readonly<Findings>): Findings {
  const nested = earlier.nestedBuilds.filter(({ system }) => system === 'meson');
  const builds =
    project.backend?.name === 'meson-python'
      ? [ownBuild(tree)]
      : nested.map((build) => nestedBuild(tree, build));
  return builds.reduce(addFindings, noFindings());
}

function ownBuild(tree: Tree): Partial<Findings> {
  const findings = findingsOf({
    read: (settings) => readMeson(tree, '', settings),
    spell: (settings) => ({ configSettings: settings.map((setting) => `setup-args=-D${setting}`) }),
  });
  const named = (['blas', 'lapack'] as const).filter((option) => readMeson(tree).options.has(option));
  const wrap = tree.list('subprojects').find((file) => file.endsWith('.wrap'));
  const offline = wrap && {
    configSettings: ['setup-args=--wrap-mode=nodownload'],
    reason: 'Meson would download a library that it does not find',
    evidence: { file: `subprojects/${wrap}` },
  };
  return {
    ...findings,
    switches: [...(findings.switches ?? []), ...(offline ? [offline] : [])],
    libraryOptions: Object.fromEntries(named.map((option) => [option, `setup-args=-D${option}`])),
  };
}

/** No setting of a recipe reaches a Meson that setup.py runs. */
function nestedBuild(tree: Tree, { path, args, feature, evidence }: NestedBuild): Partial<Findings> {
  const findings = findingsOf({
    read: () => readMeson(tree, path, definitionsIn(args)),
    spell: () => undefined,
    feature,
  });
  return {
    ...findings,
    needs: [...(findings.needs ?? []), { id: ids.ninja, role: 'build', evidence }],
    buildImports: [{ name: 'meson', evidence }],
  };
}
