import { upstreamVersion } from './versions.js';

const deepestMacro = 5;

/** The upstream version of a spec that anyone wrote. Plain `%global` and `%define` macros are followed; nothing is run. */
export function versionInSpec(spec: string): string | undefined {
  const definitions = spec.matchAll(/^%(?:global|define)[ \t]+(\w+)[ \t]+(\S+)/gm);
  const macros = new Map([...definitions].map(([, name, value]) => [name, value]));
  let tag = /^Version[ \t]*:[ \t]*(\S{1,200})/im.exec(spec)?.[1];
  for (let depth = 0; tag?.includes('%') && tag.length < 1000 && depth < deepestMacro; depth++) {
    tag = tag.replace(
      /%\{(\??)(\w+)\}|%(\w+)/g,
      (whole, optional, braced, bare) => macros.get(braced ?? bare) ?? (optional ? '' : whole),
    );
  }
  return tag === undefined ? undefined : upstreamVersion(tag);
}
