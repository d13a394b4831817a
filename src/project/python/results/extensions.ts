import { releasePath } from '../engine/files.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  casesOf,
  hole,
  type Instance,
  type Item,
  is,
  isVague,
  type Plain,
  typical,
  type Value,
} from '../engine/values.js';
import { failedCompilation, hasDefault, type Worlds } from '../engine/worlds.js';
import type { Extension, Guarded } from '../types.js';
import { guardOf, isPossible } from './guards.js';

/** More extensions than any real release has, and more items than any of their lists. */
const most = 5000;

export function extensionsOf(m: Machine): Extension[] {
  const built = new Map<Plain, Worlds>();
  for (const { value, when } of m.built) built.set(value, (built.get(value) ?? 0n) | when);
  // Where it is not known what setup() was given, whatever was made is taken to be built.
  const lostTrack =
    m.setups.length === 0 || m.built.some(({ value, when }) => isVague(value) && hasDefault(when));
  const budget = { items: most * 40 };
  return [...m.extensions]
    .slice(0, most)
    .map(([instance, made]) => {
      const when = built.get(instance) ?? (lostTrack ? made.when : 0n);
      return new ExtensionReader(m, instance, when, budget).read(made.at);
    })
    .filter(({ guard }) => isPossible(guard));
}

class ExtensionReader {
  private readonly m: Machine;
  private readonly instance: Instance;
  private readonly when: Worlds;
  private readonly budget: { items: number };

  constructor(m: Machine, instance: Instance, when: Worlds, budget: { items: number }) {
    this.m = m;
    this.instance = instance;
    this.when = when;
    this.budget = budget;
  }

  read(evidence: Extension['evidence']): Extension {
    const { m, when } = this;
    const kind = this.text('__kind__') as Extension['kind'];
    const path = (value: Plain): string | undefined => releasePath(m, value);
    const source = textOf(typical(this.attribute('__source__') ?? '', when)).replaceAll(hole, '');
    const manifest = kind === 'rust' ? (this.text('path') ?? 'Cargo.toml') : this.text('source_dir');
    const survivesFailure = m.worlds.all.some(
      ({ world, variation }) => variation === failedCompilation && !(world & m.failed),
    );
    return {
      name: this.name(),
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
      sourcesComplete: !this.items('sources').some((item) => isVague(textOf(item.value))),
      language: this.text('language'),
      inlineSource: source === '' ? undefined : { value: source, guard: guardOf(m, when), evidence },
      manifest: manifest === undefined ? undefined : path(manifest),
      linkName: this.text('__static__'),
      features: this.list(['features'])
        .filter(({ guard }) => guard.byDefault)
        .map(({ value }) => value),
      limitedApi: typical(this.attribute('py_limited_api'), when) === true,
      optional: guardOf(m, survivesFailure ? when : this.where('optional')),
      guard: guardOf(m, when),
      evidence,
    };
  }

  private attribute(name: string): Value {
    return this.instance.attributes.get(name) ?? null;
  }

  private text(name: string): string | undefined {
    const value = typical(this.attribute(name), this.when);
    return value === null || isVague(textOf(value)) ? undefined : textOf(value);
  }

  private where(name: string): Worlds {
    return casesOf(this.attribute(name)).reduce(
      (worlds, { when, value }) => (value ? worlds | when : worlds),
      0n,
    );
  }

  private name(): string | undefined {
    const name = (this.text('name') ?? this.text('target'))?.replaceAll('/', '.');
    const parent = this.m.setups[0]?.value.entries.get('ext_package')?.value;
    if (
      this.attribute('__kind__') === 'rust' &&
      this.instance.attributes.has('target') &&
      !name?.includes('.')
    )
      return undefined;
    return name && typeof parent === 'string' && parent !== '' ? `${parent}.${name}` : name;
  }

  private items(name: string): Item[] {
    return casesOf(this.attribute(name)).flatMap(({ when, value }) => {
      const lone =
        value === null ? [] : [{ value, when, at: this.m.extensions.get(this.instance)?.at ?? this.m.at }];
      const items = is(value, 'list') ? value.items : lone;
      this.budget.items -= items.length;
      if (this.budget.items < 0) return [];
      return items
        .map((item) => ({ ...item, when: item.when & when & this.when }))
        .filter((item) => item.when !== 0n);
    });
  }

  private list(names: string[], convert: (value: Plain) => string | undefined = textOf): Guarded<string>[] {
    const merged = new Map<string, Item>();
    for (const item of names.flatMap((name) => this.items(name))) {
      const text = convert(item.value);
      if (text === undefined || isVague(text) || text.length > most) continue;
      const earlier = merged.get(text);
      merged.set(text, earlier ? { ...earlier, when: earlier.when | item.when } : item);
    }
    return [...merged]
      .map(([value, { when, at }]) => ({ value, guard: guardOf(this.m, when), evidence: at }))
      .filter(({ guard }) => isPossible(guard));
  }
}

function macroText(macro: Plain): string | undefined {
  const [name, value = null] = is(macro, 'list') ? macro.items.map((item) => item.value) : [];
  if (name === undefined) return undefined;
  return value === null ? textOf(name) : `${textOf(name)}=${textOf(value).replaceAll(hole, '…')}`;
}
