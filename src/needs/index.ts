import type { Project } from '../project/types.js';
import type { Origin, Tree } from '../sources/types.js';
import { assemble } from './assemble.js';
import { detectors } from './detectors/index.js';
import type { Release } from './detectors/types.js';
import { addFindings, noFindings } from './findings.js';
import type { Native } from './types.js';

export { nativeFiles } from './files.js';
export { verdict } from './verdict.js';

/** What building and running a release takes besides Python packages. */
export async function findNative(tree: Tree, project: Project, origin: Origin): Promise<Native> {
  const release: Release = { tree, project, origin };
  let findings = noFindings();
  for (const detector of detectors) {
    if (!detector.applies(release, findings)) continue;
    const { detect } = await detector.load();
    findings = addFindings(findings, await detect(release, findings));
  }
  return assemble(release, findings);
}
