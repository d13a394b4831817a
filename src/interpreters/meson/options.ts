import { lazy, lookUp } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';
import { truth } from '../shared/truth.js';
import type { Call } from './call.js';
import { boolean, integer, is, printed, truthOf, type Value } from './values.js';

const builtIns = lazy(() => shippedJson<{ options: Record<string, string> }>('data/needs/meson.json'));

/** The options of a project and its subprojects. Those of a subproject are named `subproject:option`. */
export class Options {
  private readonly declared = new Map<string, { type: string; value: Value; yields: boolean }>();
  private readonly chosen = new Map<string, string>();

  /** `option(name, type:, value:)` in the options file. */
  declare(call: Call): void {
    const type = call.text('type') ?? 'string';
    const choices = call.items('choices');
    const implied = {
      boolean: 'true',
      feature: 'auto',
      combo: choices[0] ?? null,
      array: choices,
      string: '',
    };
    const value = call.named.get('value') ?? lookUp<Value>(implied, type) ?? null;
    const yields = truthOf(call.named.get('yield')).value === true;
    this.declared.set(call.context.project.prefix + call.text(0), { type, value, yields });
  }

  /** Takes `name=value` settings. Earlier ones win, so the command line comes before `default_options`. */
  choose(settings: string[], prefix: string): void {
    for (const setting of settings) {
      const [name, ...value] = setting.split('=');
      if (!this.chosen.has(prefix + name)) this.chosen.set(prefix + name, value.join('='));
    }
  }

  has(option: string): boolean {
    return this.declared.has(option);
  }

  get(name: string, prefix: string): Value {
    const option = prefix + name;
    const declaration = this.declared.get(option);
    if (!declaration) {
      const byDefault = lookUp(builtIns().options, name);
      return byDefault === undefined ? null : (this.chosen.get(option) ?? this.chosen.get(name) ?? byDefault);
    }
    if (declaration.yields && prefix !== '' && this.has(name)) return this.get(name, '');
    const value = this.chosen.get(option) ?? printed(declaration.value);
    if (value === undefined) return declaration.value;
    switch (declaration.type) {
      case 'boolean': {
        const isOn = value.toLowerCase() === 'true';
        return boolean(truth(isOn, { option, value: String(isOn), flipped: String(!isOn) }));
      }
      case 'feature':
        return {
          kind: 'feature',
          option,
          value: value === 'auto' ? (this.chosen.get('auto_features') ?? value) : value,
        };
      case 'array':
        return value.match(/[^,[\]'"\s]+/g) ?? [];
      case 'integer':
        return integer(Number(value));
      default:
        return { kind: 'setting', option, value };
    }
  }
}

/** A call's `default_options`, a list or a dictionary, as `name=value` strings. */
export function defaultOptions(call: Call): string[] {
  const given = call.named.get('default_options');
  if (!is(given, 'dictionary')) return call.texts('default_options');
  return [...given.entries].map(([name, value]) => `${name}=${printed(value) ?? ''}`);
}
