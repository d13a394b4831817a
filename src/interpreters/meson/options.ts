import { truth } from '../shared/truth.js';
import type { Call } from './call.js';
import { boolean, printed, type Value } from './values.js';

const builtIn = new Map([
  ['auto_features', 'auto'],
  ['buildtype', 'release'],
  ['default_library', 'shared'],
  ['prefix', '/usr'],
  ['bindir', 'bin'],
  ['datadir', 'share'],
  ['includedir', 'include'],
  ['libdir', 'lib'],
  ['mandir', 'share/man'],
]);

/** The options of a project and its subprojects, whose own are named `subproject:option`. */
export class Options {
  private readonly declared = new Map<string, { type: string; value: string }>();
  private readonly chosen = new Map<string, string>();

  /** `option(name, type:, value:)` in the options file. */
  declare(call: Call): void {
    const type = call.text('type') ?? 'string';
    const [choice = ''] = call.texts('choices');
    const implied = { boolean: 'true', feature: 'auto', combo: choice, array: call.texts('choices').join() };
    const value = call.named.has('value')
      ? call.items('value').map(printed).join()
      : new Map(Object.entries(implied)).get(type);
    this.declared.set(call.place.project.prefix + call.text(0), { type, value: value ?? '' });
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
    if (!declaration) return builtIn.has(name) ? (this.chosen.get(name) ?? builtIn.get(name) ?? null) : null;
    const value = this.chosen.get(option) ?? declaration.value;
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
        return Number(value);
      default:
        return { kind: 'setting', option, value };
    }
  }
}
