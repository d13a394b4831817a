import { normalizeName } from '../../standards/names.js';
import { lookUp } from '../../support/collections.js';
import { isListed, knowledge } from './knowledge.js';

/** The project that provides a module: one of `listed` (normalised names) if any fits, else its usual name. */
export function providerOf(
  module: string,
  listed: ReadonlySet<string>,
  modules: readonly string[] = [],
): string {
  const [top = '', second] = module.split('.');
  const dotted = second === undefined ? top : `${top}.${second}`;
  const usual =
    usualProvider(dotted) ??
    usualProvider(top) ??
    (isNamespace(top, modules) ? dotted : top.replaceAll('_', '-'));
  const base = normalizeName(top);
  const spellings = [
    normalizeName(usual),
    normalizeName(dotted),
    base,
    `py${base}`,
    `python-${base}`,
    `${base}-py`,
    `${base}-python`,
    `pytest-${base}`,
    `django-${base}`,
    `${base}-binary`,
  ];
  return spellings.find((name) => listed.has(name)) ?? usual;
}

/** For a module that is not named after its project. */
export function usualProvider(module: string): string | undefined {
  return lookUp(knowledge().providers, module);
}

/** `modules` are the project's own import names, which show the namespaces that it shares. */
export function isNamespace(name: string, modules: readonly string[]): boolean {
  return isListed('namespaces', name) || modules.some((module) => module.startsWith(`${name}.`));
}
