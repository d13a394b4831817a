import type { RecipeDependency, RecipeFacts, Section, Traced } from '../types.js';
import type { CondaDocument, Field } from './document.js';
import { readBounds, splitMatchSpec } from './match-spec.js';

export interface CondaDependency extends RecipeDependency {
  spec: Traced;
  /** As `splitMatchSpec` gives it. */
  bounds: string;
}

type SectionKind = Pick<Section, 'purposes' | 'otherPurposes' | 'mustList' | 'mayList'>;

const listOf = (...purposes: SectionKind['purposes']): SectionKind => ({
  purposes,
  otherPurposes: [],
  mustList: [],
  mayList: [],
});
const hostKind: SectionKind = {
  ...listOf('build', 'library'),
  otherPurposes: ['run'],
  mustList: ['build', 'library'],
};
const runKind: SectionKind = { ...listOf('run', 'library'), otherPurposes: ['optional'], mustList: ['run'] };
const testKind: SectionKind = { ...listOf('test'), otherPurposes: ['optional'], mayList: ['test'] };
const anyPurpose: SectionKind = { ...listOf(), otherPurposes: ['optional', 'run'] };

const mainKinds: Record<string, SectionKind> = {
  'requirements.build': listOf('build'),
  'requirements.host': hostKind,
  'requirements.run': runKind,
  'requirements.run_constrained': anyPurpose,
  'requirements.run_constraints': anyPurpose,
  'test.requires': testKind,
  'tests.requirements.run': testKind,
};

/** `mainNodes` are the output that installs the project, if there are outputs, and the recipe's top. */
export function requirementsOf(
  document: CondaDocument,
  outputs: readonly unknown[],
  mainNodes: readonly unknown[],
  unread: RecipeFacts['unread'],
): { sections: Section[]; entries: CondaDependency[] } {
  const { root } = document;
  // Without `host`, as in old recipes, `build` serves for both.
  const hasHost = document.fieldsAt(mainNodes[0], 'requirements.host').length > 0;
  const titles = new Map<string, number>();
  const sections: Section[] = [];
  const entries: CondaDependency[] = [];
  for (const node of [root, ...outputs]) {
    for (const [path, kind] of Object.entries(mainKinds)) {
      for (const field of document.fieldsAt(node, path)) {
        const title = `${node === root ? '' : `${document.nameOf(node)}'s `}${path.replace(/^requirements\./, '')}`;
        const repeats = titles.get(title) ?? 0;
        titles.set(title, repeats + 1);
        const name = repeats === 0 ? title : `${title} (${repeats + 1})`;
        // The top of a recipe with outputs only repeats what the main one has.
        const isMain = node === mainNodes[0];
        const variant =
          !mainNodes.includes(node) && path === 'requirements.run' ? document.nameOf(node) : undefined;
        const mainKind = path === 'requirements.build' && !hasHost ? hostKind : kind;
        const own = isMain ? mainKind : node === root ? { ...kind, mustList: [] } : anyPurpose;
        sections.push({ ...own, name, span: field.span, variant });
        entries.push(...entriesIn(document, field, name, unread));
      }
    }
  }

  // A list that is absent still has to get what a new release needs, if only by a note.
  const [requirements] = document.fieldsAt(mainNodes[0], 'requirements');
  if (requirements && !sections.some(({ name, mustList }) => name === 'run' || mustList.includes('run')))
    sections.push({ ...runKind, name: 'run', span: requirements.span });
  return { sections, entries };
}

function entriesIn(
  document: CondaDocument,
  field: Field,
  section: string,
  unread: RecipeFacts['unread'],
): CondaDependency[] {
  return document.itemsOf(field.node).flatMap(({ node, enclosing }): CondaDependency[] => {
    const spec = document.valueOf(node);
    if (!spec) return [];
    const { span } = spec;
    const pinned = /pin_(?:compatible|subpackage)\(\s*["']([\w.-]+)["']/.exec(spec.value)?.[1];
    const parts = spec.isKnown ? splitMatchSpec(spec.value) : undefined;
    const name = parts?.name ?? pinned ?? /^(\w[\w.+-]*)[\s<>=]/.exec(spec.value)?.[1];
    if (name === undefined) {
      // Compilers, and packages named after the platform, are no requirements of upstream's.
      if (!/\b(?:compiler|stdlib|cdt|pin_\w+)\(|_platform\b/.test(spec.value))
        unread.push({ what: `the requirement ${spec.value}`, span });
      return [];
    }
    const block = document.blocks.find((each) => each.span.start < span.start && span.end < each.span.end);
    const around = [...(block ? [block.opening] : []), ...enclosing];
    const conditions = [...around, document.selectorOf(span) ?? []].flat();
    return [
      {
        package: name,
        projects: [name, name.replace(/^python-|-(?:base|core|python)$/, '')],
        section,
        specifiers: parts && readBounds(parts.bounds),
        condition: conditions.join(' and ') || undefined,
        isEnclosed: around.length > 0,
        span,
        spec,
        bounds: parts?.bounds ?? '',
      },
    ];
  });
}
