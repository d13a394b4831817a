import { isSameRange } from '../../recipes/bounds.js';
import { entriesFor, entriesIn } from '../../recipes/matching.js';
import type { RecipeDependency, RecipeFacts, Section, UpstreamDependency } from '../../recipes/types.js';
import { describeDependency } from '../../recipes/upstream.js';
import { sameMarker } from '../../standards/marker-meaning.js';
import type { Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import type { UpdateContext } from './context.js';

/** The entries of one section that name one package under one condition, and upstream's lines for it. */
export interface EntryGroup {
  wanted: UpstreamDependency;
  section: Section;
  condition: string | undefined;
  before: UpstreamDependency[];
  after: UpstreamDependency[];
}

export function isAmong(
  lines: readonly UpstreamDependency[],
  { marker, specifiers }: UpstreamDependency,
): boolean {
  return lines.some((other) => sameMarker(other.marker, marker) && isSameRange(other.specifiers, specifiers));
}

export function entriesOf(
  { wanted, section, condition }: EntryGroup,
  facts: RecipeFacts,
): RecipeDependency[] {
  return entriesFor(wanted, entriesIn(facts, section)).filter((entry) => entry.condition === condition);
}

export function noteOn(
  group: EntryGroup,
  code: Note['code'],
  advice: string,
  { editor }: UpdateContext,
): void {
  const [entry] = entriesOf(group, editor.facts);
  const asked = listOf(group.after.slice(0, 5).map(describeDependency));
  editor.note(code, entry?.span ?? editor.facts.versionSpan, `Upstream now asks for ${asked}. ${advice}`);
}
