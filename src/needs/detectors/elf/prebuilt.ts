import { bestOf } from '../../../support/facts.js';
import { quoted } from '../../../support/text.js';
import type { Findings, Release } from '../types.js';
import { isMachineCode, isOtherBinary, mayBeMachineCode } from './sonames.js';

/** The installed files that are machine code for Linux already in the release. */
function prebuiltFilesOf({ tree, project }: Release): string[] {
  return (bestOf(project.installed) ?? []).flatMap(({ source }) =>
    source !== undefined && mayBeMachineCode(source) && isMachineCode(tree.excerpt(source)) ? [source] : [],
  );
}

export function detect(release: Release, { linkedFiles }: Readonly<Findings>): Partial<Findings> {
  const native = [...prebuiltFilesOf(release), ...linkedFiles];
  const foreign = (bestOf(release.project.installed) ?? []).flatMap(({ source }) =>
    source !== undefined && isOtherBinary(source) ? [source] : [],
  );
  const [file, ...others] = [...native, ...foreign];
  if (file === undefined) return {};
  const architectureSpecific =
    native.length > 0 ? { reason: 'it installs a prebuilt binary', evidence: { file } } : undefined;
  // All that a wheel holds is prebuilt, and other notes say so.
  if (release.origin.kind === 'wheel') return { architectureSpecific };
  const named =
    others.length > 0
      ? `${quoted(file)} and ${others.length} more prebuilt binaries`
      : `the prebuilt binary ${quoted(file)}`;
  const message = `The package ${linkedFiles.includes(file) ? 'links in' : 'installs'} ${named}${architectureSpecific ? ', for one architecture only' : ''}. Distributions accept only what is built from source: build it, or remove it.`;
  return { architectureSpecific, notes: [{ code: 'prebuilt-binary', message }] };
}
