import { fileNameOf } from '../../sources/paths.js';
import { unique } from '../../support/collections.js';
import type { Flow } from '../shared/flow.js';
import type { BuildEffect, BuildRun, Install, Target } from '../shared/types.js';
import type { InstallRule } from './installs.js';
import { literalText, nonEmptyElementsOf, type Variable } from './variables.js';

/** One `install(TARGETS)`, with its rule for each kind of file. */
export interface TargetInstall extends Record<'archive' | 'library' | 'program' | 'headers', InstallRule> {
  /** `NAMELINK_SKIP`: the symbolic link `libfoo.so` of a versioned library is not installed. */
  skipsLink: boolean;
}

export interface CMakeTarget extends Target {
  /** Each name is another target or a system library. That can be told only once all targets are defined. */
  links: ({ name: string } & BuildEffect)[];
  name: string;
  /** `none` is a target that makes no file of its own, such as an INTERFACE library. Undefined if unknown. */
  type: 'program' | 'static' | 'shared' | 'module' | 'none' | undefined;
  properties: Map<string, string>;
  installs: TargetInstall[];
}

/** The targets of the default build, by name and alias. */
export class Targets extends Map<string, CMakeTarget> {
  /** Gives each target the header folders and macros of those it links to, and adds all of them to `run`. */
  finish(run: BuildRun, flow: Flow<Variable>): void {
    for (const target of new Set(this.values())) {
      const { sources, guard, evidence } = target;
      const linked = [...this.closure(target, flow)];
      const includeFolders = unique(flow.spendOn(linked.flatMap((each) => each.includeFolders)));
      const flags = unique(flow.spendOn(linked.flatMap((each) => each.flags)));
      flow.record(run.targets, { sources, includeFolders, flags, guard, evidence });
      for (const { name, ...effect } of target.links) {
        const library = /^(?:-l)?(\w[\w+.-]*)$/.exec(name)?.[1];
        if (!library || this.has(name)) continue;
        flow.record(run.searches, {
          kind: 'link',
          names: [library],
          required: true,
          versions: [],
          ...effect,
        });
      }
      for (const rules of target.installs)
        for (const file of filesOf(target, rules)) flow.record(run.installs, file);
    }
  }

  private closure(target: CMakeTarget, flow: Flow<Variable>): Set<CMakeTarget> {
    const reached = new Set([target]);
    for (const { links } of reached) {
      flow.spend(1 + (links.length >> 2));
      for (const { name, guard } of links) {
        const linked = this.get(name);
        if (linked && guard.onlyWith.length === 0) reached.add(linked);
      }
    }
    return reached;
  }
}

function filesOf(target: CMakeTarget, rules: TargetInstall): Install[] {
  const { type, properties } = target;
  const headers = nonEmptyElementsOf(properties.get('PUBLIC_HEADER') ?? '').map(
    (path): Install => ({ ...rules.headers, name: literalText(fileNameOf(path)), kind: 'file' }),
  );
  if (type === 'none') return headers;
  const rule = (type === 'program' && rules.program) || (type === 'static' && rules.archive) || rules.library;
  const isExtension = type !== 'static' && properties.has('PREFIX') && properties.get('PREFIX') !== 'lib';
  const kind = type === 'program' ? type : isExtension ? 'extension' : 'library';
  return [
    ...namesOf(target, rules, isExtension).map(
      (name): Install => ({ ...rule, name: literalText(name), kind }),
    ),
    ...headers,
  ];
}

/** The name of a target's file, and of the symbolic links that `VERSION` and `SOVERSION` add. */
function namesOf(
  { name, type, properties }: CMakeTarget,
  { skipsLink }: TargetInstall,
  isExtension: boolean,
): (string | undefined)[] {
  if (type === undefined) return [undefined];
  const artifact = (type === 'program' && 'RUNTIME') || (type === 'static' && 'ARCHIVE') || 'LIBRARY';
  const stem = properties.get(`${artifact}_OUTPUT_NAME`) ?? properties.get('OUTPUT_NAME') ?? name;
  const prefix = properties.get('PREFIX') ?? (type === 'program' ? '' : 'lib');
  const usualSuffix = { RUNTIME: '', ARCHIVE: '.a', LIBRARY: '.so' }[artifact];
  // An extension's own suffix holds Python's ABI tag, which we leave out.
  const file =
    prefix +
    stem +
    (isExtension && type !== 'program' ? usualSuffix : (properties.get('SUFFIX') ?? usualSuffix));
  const versions = unique(['VERSION', 'SOVERSION'].flatMap((key) => properties.get(key) ?? []));
  if (type === 'program' && properties.has('VERSION')) return [file, `${file}-${properties.get('VERSION')}`];
  if (type !== 'shared' || versions.length === 0) return [file];
  return [...(skipsLink ? [] : [file]), ...versions.map((version) => `${file}.${version}`)];
}
