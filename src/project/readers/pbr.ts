import type { Tree } from '../../sources/types.js';
import { known } from '../../support/facts.js';
import { claimLayout, moduleSpellings, placeModule } from '../backends/layout.js';
import type { PackageOptions } from '../backends/setuptools-layout.js';
import { type Claims, mapClaim, seen } from '../claims.js';
import {
  claimDependencies,
  claimRequirements,
  contentLines,
  type WrittenList,
  writtenList,
} from '../requirements.js';
import { scriptFiles } from '../scripts.js';
import { fileContent } from './project-table.js';
import { readRequirementFiles } from './requirement-files.js';
import { entryPoints, SetupCfg } from './setup-cfg.js';

/** pbr's own sections of setup.cfg, and the requirement files that it reads unasked. */
export function readPbr(tree: Tree, name: string | undefined): { claims: Claims; options: PackageOptions } {
  const cfg = new SetupCfg(tree);
  const evidence = { file: 'setup.cfg', key: 'files' };
  const fromFile = (path: string): WrittenList | undefined =>
    tree.has(path) ? readRequirementFiles(tree, [path]) : undefined;
  const tests = fromFile('test-requirements.txt');
  const sections = (cfg.section('extras') ?? []).map(([extra, lines]): [string, WrittenList] => [
    extra,
    writtenList(contentLines(seen(lines) ?? ''), { ...evidence, key: 'extras' }),
  ]);
  const root = seen(cfg.option('files', 'packages_root')) ?? '';
  const packages =
    seen(cfg.list('files', 'packages')) ??
    moduleSpellings(name ?? seen(cfg.option('metadata', 'name'))).slice(0, 1);
  const files = [...packages, ...(seen(cfg.list('files', 'modules')) ?? [])].flatMap((module) =>
    placeModule(tree, [root], [module]),
  );
  const claims: Claims = {
    longDescription: fileContent(tree, seen(cfg.list('metadata', 'description_file'))?.[0]),
    ...claimDependencies(
      fromFile('requirements.txt'),
      sections.length > 0 ? { sections, evidence } : undefined,
      tree.limits,
    ),
    setupRequires: known([{ name: 'pbr', extras: [], specifiers: [] }], evidence),
    testRequires: tests && claimRequirements(tests, tree.limits),
    entryPoints: entryPoints(cfg, 'entry_points'),
    scriptFiles: mapClaim(cfg.list('files', 'scripts'), scriptFiles),
    layout: files.length > 0 ? claimLayout(files, evidence) : undefined,
  };
  return { claims, options: {} };
}
