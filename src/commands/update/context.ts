import type { RecipeFacts, Section, Upgrade, UpstreamDependencies } from '../../recipes/types.js';
import type { RecipeEditor } from './editor.js';

/** What the steps that edit requirements share. */
export interface UpdateContext {
  editor: RecipeEditor;
  upgrade: Upgrade;
  old: UpstreamDependencies;
  fresh: UpstreamDependencies;
  /** The recipe before its version moved. */
  former: RecipeFacts;
  /** The oldest Python that it served, and that it will serve. */
  pythons: { old: string; fresh: string };
}

/** A section, and the extras whose requirements it holds. */
export interface Scope {
  section: Section;
  /** The extra that the section is for, as a variant or an output. */
  ownExtra: string | undefined;
  /** `ownExtra`, or else the extras whose requirements the recipe lists as the package's own. */
  extras: string[];
}

/** The same section after the edits so far, which may have moved it. */
export function currentSection({ editor }: UpdateContext, section: Section): Section {
  return editor.facts.sections.find(({ name }) => name === section.name) ?? section;
}
