import { treePath } from '../../sources/paths.js';
import { parseIni } from '../../standards/ini.js';
import { perTree } from '../shared/per-tree.js';
import type { Call, FileContext } from './call.js';
import { installUnknown } from './installs.js';
import { defaultOptions } from './options.js';
import type { Value } from './values.js';

/** A `.wrap` file: the folder that the subproject is unpacked into, and the dependencies that it provides. */
interface Wrap {
  name: string;
  folder: string;
  provides: string[];
}

const wrapsOfTree = perTree<Wrap[]>();

export function wrapsOf({ tree, project }: FileContext): Wrap[] {
  return wrapsOfTree(tree, project.subprojectFolder, () =>
    tree
      .list(project.subprojectFolder)
      .filter((file) => file.endsWith('.wrap'))
      .map((file) => {
        const name = file.slice(0, -'.wrap'.length);
        const { sections } = parseIni(tree.text(treePath(project.subprojectFolder, file)) ?? '');
        const provide = sections.get('provide');
        const listed = provide?.get('dependency_names')?.value.split(/[\s,]+/) ?? [];
        const folder = [...sections.values()][0]?.get('directory')?.value ?? name;
        return { name, folder, provides: [name, ...(provide?.keys() ?? []), ...listed] };
      }),
  );
}

/** The folder of a subproject whose sources the release ships. */
export function shippedFolder(context: FileContext, name: string): string | undefined {
  const folder = wrapsOf(context).find((wrap) => wrap.name === name)?.folder ?? name;
  const path = treePath(context.project.subprojectFolder, folder);
  return context.tree.isFolder(path) && context.tree.list(path).length > 0 ? path : undefined;
}

export function subproject(call: Call): Value {
  const { context } = call;
  const name = call.text(0);
  if (name === undefined) return installUnknown(call);
  const path = shippedFolder(context, name);
  const prefix = `${name}:`;
  context.flow.record(context.run.subprojects, {
    name,
    ...(path === undefined ? {} : { path }),
    ...call.effect,
  });
  if (path !== undefined && context.flow.isDefault && !context.flow.get(prefix)) {
    context.flow.set(prefix, name);
    context.options.choose(defaultOptions(call), prefix);
    context.enter(
      { root: path, prefix, subprojectFolder: context.project.subprojectFolder, flags: [] },
      path,
    );
  }
  return { kind: 'subproject', name: prefix };
}
