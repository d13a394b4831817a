import { unique } from '../../support/collections.js';
import type { Flow } from '../shared/flow.js';
import type { BuildEffect, BuildRun, Target } from '../shared/types.js';
import type { Variable } from './variables.js';

export interface CMakeTarget extends Target {
  /** Other targets, or the names of system libraries: which is which is known only at the end. */
  links: ({ name: string } & BuildEffect)[];
  /** The import name, if it is a Python extension. */
  module?: string;
  /** The folders that it is installed in. */
  destinations: string[];
}

/** The targets of the default build, by name and alias. */
export class Targets extends Map<string, CMakeTarget> {
  /** Gives each target the header folders and macros of those it links to, and adds all of them to `run`. */
  finish(run: BuildRun, flow: Flow<Variable>): void {
    for (const target of new Set(this.values())) {
      const { sources, guard, evidence, module } = target;
      const linked = [...this.closure(target, flow)];
      const includeFolders = unique(flow.charge(linked.flatMap((each) => each.includeFolders)));
      const flags = unique(flow.charge(linked.flatMap((each) => each.flags)));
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
      if (module && !guard.doubtful) {
        for (const folder of target.destinations) run.installed.push(`${folder && `${folder}/`}${module}.so`);
      }
    }
  }

  private closure(target: CMakeTarget, flow: Flow<Variable>): Set<CMakeTarget> {
    const reached = new Set([target]);
    for (const { links } of reached) {
      flow.step(1 + (links.length >> 2));
      for (const { name, guard } of links) {
        const linked = this.get(name);
        if (linked && guard.onlyWith.length === 0) reached.add(linked);
      }
    }
    return reached;
  }
}
