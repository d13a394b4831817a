import type { Plan } from '../../plan/types.js';
import type { RecipeContext } from '../types.js';
import { specText } from './escape.js';
import { versionTag } from './versions.js';

/** Logs a new version in a spec whose author keeps %changelog by hand, and starts its Release at 1 again. */
export function logUpdate(spec: string, { project }: Plan, context: RecipeContext): string {
  const newest = /^%changelog[ \t]*\n+\* \w+ +(\w+ +\d+ +\d+) (.*)$/m.exec(spec);
  const version = versionTag(project.version);
  const [, written = '', rest = ''] = newest ?? [];
  if (!newest || /[\d.~^\w]+(?=-[^\s-]+\s*$)/.exec(rest)?.[0] === version) return spec;

  // rpm wants the entries in order of date, and a release may be older than the last of them.
  const date = new Date(Math.max(context.date.getTime(), Date.parse(`${written} UTC`) || 0));
  const [weekday, day, month, year] = date.toUTCString().split(/,? /);
  const author = context.maintainer ?? context.defaultMaintainer() ?? 'recipegen';
  const entry = `* ${weekday} ${month} ${day} ${year} ${specText(author)} - ${version}-1\n- Update to ${project.version}\n\n`;
  return spec
    .replace(/^%changelog[ \t]*\n+/m, (heading) => heading + entry)
    .replace(/^(Release:[ \t]*)\d+(?=%|$)/m, (_, tag) => `${tag}1`);
}
