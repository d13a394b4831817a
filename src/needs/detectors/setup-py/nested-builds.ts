import type { BuildScriptOutcome, Guard } from '../../../interpreters/python/types.js';
import { releaseRoot } from '../../../interpreters/shared/roots.js';
import { fileNameOf, treePath } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import type { Evidence } from '../../../support/facts.js';
import type { Findings, NestedBuild } from '../types.js';
import { placeIn, simpleCommands } from './commands.js';
import { type PossibleExtension, switchOf } from './features.js';
import { holdsUnder, type SystemSwitch, switchAmong } from './system-copies.js';

/** The CMake, Meson and Cargo builds that the script starts, as they are with the switches to the system's copies set. */
export function nestedBuildsOf(
  tree: Tree,
  { effects }: BuildScriptOutcome,
  possible: PossibleExtension[],
  switches: Set<SystemSwitch>,
): Pick<Findings, 'nestedBuilds' | 'switches'> {
  const found: Pick<Findings, 'nestedBuilds' | 'switches'> = { nestedBuilds: [], switches: [] };
  const setSwitchOf = ({ guard, evidence }: { guard: Guard; evidence: Evidence }): void => {
    const taken = switchAmong(guard, switches);
    if (taken)
      found.switches.push({ ...switchOf(taken), reason: "use the system's copy of a library", evidence });
  };
  for (const { extension, feature } of possible) {
    const { kind, manifest = '', features, evidence } = extension;
    if (kind !== 'rust' && kind !== 'cmake') continue;
    const flags = extension.flags.filter(({ guard }) => holdsUnder(guard, switches));
    flags.forEach(setSwitchOf);
    const args = [...flags.map(({ value }) => value), ...features.map((name) => `--features=${name}`)];
    found.nestedBuilds.push({
      system: kind === 'rust' ? 'cargo' : 'cmake',
      path: manifest,
      args,
      feature,
      evidence,
    });
  }
  for (const effect of effects) {
    if (effect.kind !== 'command' || !holdsUnder(effect.guard, switches)) continue;
    const builds = simpleCommands(effect.words).flatMap(
      (command) => configuredBy(tree, command, effect.folder) ?? [],
    );
    if (builds.length > 0) setSwitchOf(effect);
    found.nestedBuilds.push(...builds.map((build) => ({ ...build, evidence: effect.evidence })));
  }
  return found;
}

/** The build system that a command configures. `folder` is where it runs. */
function configuredBy(
  tree: Tree,
  [path = '', ...args]: string[],
  folder = '',
): Pick<NestedBuild, 'system' | 'path' | 'args'> | undefined {
  const program = fileNameOf(path);
  const places = [...args.map((arg) => arg.replace(/^-[SH](?=.)/, '')), '.', releaseRoot].map((arg) =>
    placeIn(folder, arg),
  );
  const holding = (file: string): string | undefined =>
    places.find((place) => tree.has(treePath(place, file)));
  const definitions = args.filter((arg) => arg.startsWith('-D') && !arg.includes('…'));
  const isCMake =
    /^cmake3?$/.test(program) || (program === '…' && args.some((arg) => arg.startsWith('-DCMAKE_')));
  if (isCMake && !args.some((arg) => /^(?:--build|--version|--install|-E)$/.test(arg))) {
    const source = holding('CMakeLists.txt');
    return source === undefined ? undefined : { system: 'cmake', path: source, args: definitions };
  }
  if (program === 'meson' && !args.some((arg) => /^(?:compile|install|--version)$/.test(arg))) {
    const source = holding('meson.build');
    return source === undefined ? undefined : { system: 'meson', path: source, args: definitions };
  }
  const crate =
    program === 'cargo' && /^(?:build|rustc)$/.test(args[0] ?? '') ? holding('Cargo.toml') : undefined;
  return crate === undefined ? undefined : { system: 'cargo', path: treePath(crate, 'Cargo.toml'), args };
}
