import type { Plan } from '../plan/types.js';
import { normalizeName } from '../standards/names.js';
import { oneLine, shellWord } from '../support/text.js';

/** The command that copies a build's crates into `vendor/`. */
export function cargoVendor(manifest: string): string {
  return `cargo vendor --manifest-path ${shellWord(oneLine(`./${manifest}`))} vendor`;
}

/**
 * For --vendor where no build macro points Cargo at the crates: this archive holds that setting too.
 * Undefined unless the plan builds from vendored crates. The name needs no quoting.
 */
export function crateArchive({ project, native, vendor }: Plan): string | undefined {
  if (!vendor || !native.rust) return undefined;
  return `${normalizeName(project.name)}-${project.version.replace('!', '_')}-crates.tar.gz`;
}

export function crateArchiveInstructions(plan: Plan): string[] {
  const archive = crateArchive(plan);
  if (archive === undefined) return [];
  const vendor = cargoVendor(plan.native.rust?.manifest ?? '');
  const steps = [
    'mkdir -p .cargo',
    `(echo && ${vendor}) >> .cargo/config.toml`,
    `tar -czf ${archive} vendor .cargo/config.toml`,
  ];
  return [
    `In the unpacked sdist, make the crate archive, then put it beside the recipe: ${steps.join(' && ')}`,
  ];
}
