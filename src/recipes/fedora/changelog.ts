import { specText } from '../../targets/fedora/escape.js';
import { versionTag } from '../../targets/fedora/versions.js';
import { insertion } from '../lines.js';
import type { Edit, Upgrade } from '../types.js';
import type { SpecFacts } from './read.js';

/** An entry for the new version, if the packager keeps %changelog by hand. */
export function changelogEntry(
  facts: SpecFacts,
  { new: plan, context }: Pick<Upgrade, 'new' | 'context'>,
): Edit[] {
  const newest = facts.statements.find(
    ({ section, text }) => section === 'changelog' && text !== '%changelog',
  );
  const [, written = '', rest = ''] =
    /^\*\s+\w+\s+(\w+\s+\d+\s+(?:[\d:]+ \w+ )?\d{4})\s+(.*)/.exec(newest?.text ?? '') ?? [];
  const version = versionTag(plan.project.version);
  if (!newest || written === '' || /[\s:]([\w.~^]+)-[^\s-]+$/.exec(rest)?.[1] === version) return [];

  // rpm wants the entries in order of date, and a release may be older than the last of them.
  const last = Date.parse(`${written.replace(/[\d:]+ \w+ (?=\d{4})/, '')} UTC`) || 0;
  const [weekday, day, month, year] = new Date(Math.max(context.date.getTime(), last))
    .toUTCString()
    .split(/,? /);
  const author = context.maintainer ?? process.env.RPM_PACKAGER ?? context.defaultMaintainer() ?? 'recipegen';
  const epoch = facts.macros.valueOf('epoch');
  const dash = />\s+\d/.test(rest) ? '' : ' -';
  const heading = `* ${weekday} ${month} ${day} ${year} ${specText(author)}${dash} ${epoch ? `${epoch}:` : ''}${version}-1`;
  return [
    insertion(newest.span.file, newest.span.start, `${heading}\n- Update to ${plan.project.version}\n\n`),
  ];
}
