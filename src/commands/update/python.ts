import { floorOf } from '../../recipes/plans.js';
import type { Span, Upgrade } from '../../recipes/types.js';
import { upperBound } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { bestOf } from '../../support/facts.js';
import { isNewer } from '../../targets/portable.js';
import type { RecipeEditor } from './editor.js';

export function followPython(editor: RecipeEditor, upgrade: Upgrade): void {
  const [old, floor] = [floorOf(upgrade.old), floorOf(upgrade.new)];
  const place = (): Span => editor.facts.pythonFloor?.span ?? editor.facts.versionSpan;
  if (floor !== undefined && isNewer(floor, old ?? '3')) {
    const isSet = editor.attempt(
      editor.format.setPythonFloor(editor.facts, floor, upgrade),
      `Raised the oldest Python to ${floor}.`,
    );
    if (!isSet)
      editor.noteUnapplied(place(), `Upstream now needs Python ${floor} or later. Make the recipe say so.`);
  }
  const [oldCap, cap] = [upgrade.old, upgrade.new].map(({ project }) =>
    upperBound(bestOf(project.requiresPython) ?? [])?.version.replace(/^4(\.0)*$/, ''),
  );
  if ((oldCap || '') !== (cap || '') && editor.facts.pythonFloor) {
    const range = formatSpecifiers(bestOf(upgrade.new.project.requiresPython) ?? []) || 'any version';
    editor.noteUnapplied(
      place(),
      `Upstream's newest Python has changed: it now takes ${range}. Change any cap to match.`,
    );
  }
}
