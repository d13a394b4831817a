import { bestOf } from '../../../support/facts.js';
import { quoted } from '../../../support/text.js';
import type { Findings, Release } from '../types.js';
import { isMachineCode, isOtherBinary, mayBeMachineCode } from './sonames.js';

export function detect(
  { tree, project, origin }: Release,
  { linkedFiles }: Readonly<Findings>,
): Partial<Findings> {
  const installed = (bestOf(project.installed) ?? []).flatMap(({ source }) => source ?? []);
  const forLinux = installed.filter((path) => mayBeMachineCode(path) && isMachineCode(tree.excerpt(path)));
  const native = [...forLinux, ...linkedFiles];
  const [file, ...others] = [...native, ...installed.filter(isOtherBinary)];
  if (file === undefined) return {};
  const architectureSpecific =
    native.length > 0 ? { reason: 'it installs a prebuilt binary', evidence: { file } } : undefined;
  // All that a wheel holds is prebuilt, and other notes say so.
  if (origin.kind === 'wheel') return { architectureSpecific };
  const named =
    others.length > 0
      ? `${quoted(file)} and ${others.length} more prebuilt binaries`
      : `the prebuilt binary ${quoted(file)}`;
  const message = `The package ${linkedFiles.includes(file) ? 'links in' : 'installs'} ${named}${architectureSpecific ? ', for one architecture only' : ''}. Distributions accept only what is built from source: build it, or remove it.`;
  return { architectureSpecific, notes: [{ code: 'prebuilt-binary', message }] };
}
