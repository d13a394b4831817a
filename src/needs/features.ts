import type { Feature } from './types.js';

/** What `--with` calls an option or a macro: `FOO_USE_LIBPNG` and `HAVE_LIBPNG_H` are both `libpng`. */
export function featureName(option: string): string {
  const words = option.toLowerCase().match(/[a-z0-9+]+/g) ?? [];
  const verb = words.findLastIndex((word) =>
    /^(have|has|use|using|with|without|enable|disable|no)$/.test(word),
  );
  const rest = words.slice(verb + 1).filter((word) => !/^(h|support|enabled)$/.test(word));
  return (rest.length > 0 ? rest : words).join('-');
}

/** The feature of something that lies within two: the one that is off decides, else the inner one. */
export function innermost(outer: Feature | undefined, inner?: Feature): { feature?: Feature } {
  const feature = outer?.byDefault === false ? outer : (inner ?? outer);
  return feature ? { feature } : {};
}
