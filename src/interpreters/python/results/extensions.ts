import { fileNameOf } from '../../../sources/paths.js';
import { groupBy } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import type { Machine } from '../engine/machine.js';
import { releasePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import {
  casesOf,
  type Instance,
  type Item,
  is,
  isVague,
  type Plain,
  unknownText,
  usualValue,
  type Value,
} from '../engine/values.js';
import { failedCompilation, hasDefault, type Worlds, worldsOf } from '../engine/worlds.js';
import type { Extension, Guarded } from '../types.js';
import { guardOf, isPossible } from './guards.js';

/** More extensions than any real release has, and more items than any of their lists. */
const mostItems = 5000;

/** One Extension object. A script may make several with the same name, each in different worlds. */
interface ExtensionObject {
  instance: Instance;
  when: Worlds;
  at: Evidence;
}

export function areExtensionsComplete(m: Machine): boolean {
  const usual = m.setups.find(({ when }) => hasDefault(when));
  return (
    usual?.value.open === false && !m.built.some(({ value, when }) => isVague(value) && hasDefault(when))
  );
}

export function extensionsOf(m: Machine): Extension[] {
  const built = new Map<Plain, Worlds>();
  for (const { value, when } of m.built) built.set(value, (built.get(value) ?? 0n) | when);
  // Where it is not known what setup() was given, whatever was made is taken to be built.
  const lostTrack = !areExtensionsComplete(m);
  const parts = [...m.extensions]
    .slice(0, mostItems)
    .map(([instance, { when, at }]) => ({
      instance,
      at,
      when: built.get(instance) ?? (lostTrack ? when : 0n),
    }))
    .filter(({ when }) => isPossible(guardOf(m, when)))
    .sort((a, b) => Number(hasDefault(b.when)) - Number(hasDefault(a.when)));
  const nameOf = ({ instance, when }: ExtensionObject): unknown => {
    const name = usualValue(instance.attributes.get('name') ?? null, when);
    return typeof name === 'string' ? name : instance;
  };
  const budget = { items: mostItems * 12 };
  return [...groupBy(parts, nameOf).values()].map((group) => new ExtensionReader(m, group, budget).read());
}

class ExtensionReader {
  private readonly m: Machine;
  private readonly parts: ExtensionObject[];
  /** The default build's object, if it has one. */
  private readonly first: ExtensionObject;
  private readonly budget: { items: number };

  constructor(m: Machine, parts: [ExtensionObject, ...ExtensionObject[]], budget: { items: number }) {
    this.m = m;
    this.parts = parts;
    this.first = parts[0];
    this.budget = budget;
  }

  read(): Extension {
    const { m } = this;
    const evidence = this.first.at;
    const when = worldsOf(this.parts);
    const kind = this.text('__kind__') as Extension['kind'];
    const path = (value: Plain): string | undefined => releasePath(m, value);
    const source = textOf(usualValue(this.attribute('__source__') ?? '', when)).replaceAll(unknownText, '');
    const manifest = kind === 'rust' ? (this.text('path') ?? 'Cargo.toml') : this.text('source_dir');
    const survivesFailure = m.worlds.all.some(
      ({ world, variation }) => variation === failedCompilation && !(world & m.failed),
    );
    const isLabel = kind === 'plain' && this.items('sources').length === 0;
    const name = this.name();
    return {
      name: name && isLabel && !isBuiltElsewhere(m, name) ? undefined : name,
      isLabel,
      kind,
      sources: this.list(['sources'], path),
      libraries: this.list(['libraries']),
      includeFolders: this.list(['include_dirs'], path),
      macros: this.list(['define_macros'], macroText),
      flags: this.list([
        'extra_compile_args',
        'extra_link_args',
        'extra_objects',
        'swig_opts',
        'cmake_configure_options',
        'args',
      ]),
      sourcesComplete: !this.items('sources').some(
        (item) => isVague(textOf(item.value)) && hasDefault(item.when & this.first.when),
      ),
      language: this.text('language'),
      inlineSource: source === '' ? undefined : { value: source, guard: guardOf(m, when), evidence },
      manifest: manifest === undefined ? undefined : path(manifest),
      program: this.text('program'),
      linkName: this.text('__static__'),
      features: this.list(['features'])
        .filter(({ guard }) => guard.byDefault)
        .map(({ value }) => value),
      limitedApi: usualValue(this.attribute('py_limited_api'), when) === true,
      optional: guardOf(m, survivesFailure ? when : this.where('optional')),
      guard: guardOf(m, when),
      evidence,
    };
  }

  private attribute(name: string, { instance }: ExtensionObject = this.first): Value {
    return instance.attributes.get(name) ?? null;
  }

  private text(name: string): string | undefined {
    const value = usualValue(this.attribute(name), this.first.when);
    return value === null || isVague(textOf(value)) ? undefined : textOf(value);
  }

  private where(name: string): Worlds {
    return worldsOf(this.items(name).filter(({ value }) => value));
  }

  private name(): string | undefined {
    const name = this.text('name')?.replaceAll('/', '.');
    const parent = this.m.setups[0]?.value.entries.get('ext_package')?.value;
    return name && typeof parent === 'string' && parent !== '' ? `${parent}.${name}` : name;
  }

  /** A value that is no list counts as a list of one. */
  private items(name: string): Item[] {
    return this.parts.flatMap((part) =>
      casesOf(this.attribute(name, part)).flatMap(({ when, value }) => {
        const lone = value === null ? [] : [{ value, when, at: part.at }];
        const items = is(value, 'list') ? value.items : lone;
        this.budget.items -= items.length;
        if (this.budget.items < 0) return [];
        return items
          .map((item) => ({ ...item, when: item.when & when & part.when }))
          .filter((item) => item.when !== 0n);
      }),
    );
  }

  private list(names: string[], convert: (value: Plain) => string | undefined = textOf): Guarded<string>[] {
    const merged = new Map<string, Item>();
    for (const item of names.flatMap((name) => this.items(name))) {
      const text = convert(item.value);
      if (text === undefined || isVague(text) || text.length > mostItems) continue;
      const earlier = merged.get(text);
      merged.set(text, earlier ? { ...earlier, when: earlier.when | item.when } : item);
    }
    return [...merged]
      .map(([value, { when, at }]) => ({ value, guard: guardOf(this.m, when), evidence: at }))
      .filter(({ guard }) => isPossible(guard));
  }
}

/** A label is often the name of the module that CMake, Meson, Cargo or make builds, and then their files have it. */
function isBuiltElsewhere({ tree }: Machine, name: string): boolean {
  const path = name.replaceAll('.', '/');
  if (tree.paths.some((file) => `/${file}`.endsWith(`/${path}/__init__.py`))) return false;
  const word = fileNameOf(path);
  return tree.paths.some(
    (file) =>
      /(?:^|\/)(?:CMakeLists\.txt|meson\.build|Cargo\.toml|Makefile)$/.test(file) &&
      tree.text(file)?.split(/\W+/).includes(word),
  );
}

function macroText(macro: Plain): string | undefined {
  const [name, value = null] = is(macro, 'list') ? macro.items.map((item) => item.value) : [];
  if (name === undefined) return undefined;
  return value === null ? textOf(name) : `${textOf(name)}=${textOf(value).replaceAll(unknownText, '…')}`;
}
