import { planCrates } from '../../plan/crates.js';
import { openNotes } from '../../plan/notes.js';
import type { Plan } from '../../plan/types.js';
import { shellWord } from '../../support/text.js';
import { cargoVendor } from '../crate-archive.js';
import type { Target } from '../types.js';
import { packageNames } from './names.js';
import { fedoraNotes } from './notes.js';
import { archiveName } from './source.js';
import { versionTag } from './versions.js';
import { specView, vendorArchiveName } from './view.js';

const patchHeader =
  "Take Fedora's compatible crates in place of pinned ones, and leave out test crates that it lacks.\n\n";

export const target: Target = {
  write(planned, context) {
    const crates = planCrates(planned, 'Fedora');
    const cratePatches = crates.patch
      ? [{ name: 'fedora-crates.patch', content: patchHeader + crates.patch }]
      : [];
    const plan = { ...planned, patches: [...planned.patches, ...cratePatches] };
    const notes = openNotes(plan, [...plan.notes, ...crates.notes, ...fedoraNotes(plan)]);
    const spec = context.render(
      'spec',
      specView(plan, { ...context, maintainer: context.maintainer ?? process.env.RPM_PACKAGER }, notes),
    );
    return {
      files: [
        { path: `${packageNames(plan).source}.spec`, content: spec },
        ...plan.patches.map(({ name, content }) => ({ path: name, content })),
      ],
      notes,
      instructions: vendorInstructions(plan),
    };
  },

  async origArchive(plan, archive) {
    return { path: archiveName(plan), content: archive };
  },
};

function vendorInstructions(plan: Plan): string[] {
  const { rust } = plan.native;
  if (!rust || !plan.vendor) return [];
  const archive = vendorArchiveName(packageNames(plan).source, versionTag(plan.project.version));
  return [
    `In the unpacked sdist, make the crate archive, then put it beside the spec: ${cargoVendor(rust.manifest)} && tar -cJf ${shellWord(archive)} vendor`,
  ];
}
