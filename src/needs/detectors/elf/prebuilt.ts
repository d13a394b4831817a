import { bestOf } from '../../../support/facts.js';
import { quoted } from '../../../support/text.js';
import type { Findings, Release } from '../types.js';
import { isMachineCode, mayBeMachineCode } from './sonames.js';

/** The installed files that are machine code for Linux already in the release. */
function prebuiltFilesOf({ tree, project }: Release): string[] {
  return (bestOf(project.installed) ?? []).flatMap(({ source }) =>
    source !== undefined && mayBeMachineCode(source) && isMachineCode(tree.excerpt(source)) ? [source] : [],
  );
}

export function detect(release: Release): Partial<Findings> {
  const [file, ...others] = prebuiltFilesOf(release);
  if (file === undefined) return {};
  const architectureSpecific = { reason: 'it installs a prebuilt binary', evidence: { file } };
  // All that a wheel holds is prebuilt, and other notes say so.
  if (release.origin.kind === 'wheel') return { architectureSpecific };
  const named =
    others.length > 0
      ? `${quoted(file)} and ${others.length} more prebuilt binaries`
      : `the prebuilt binary ${quoted(file)}`;
  const message = `The package installs ${named}, for one architecture only. Distributions accept only what is built from source: build it, or remove it.`;
  return { architectureSpecific, notes: [{ code: 'prebuilt-binary', message }] };
}
