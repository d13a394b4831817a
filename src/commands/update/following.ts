import type { Move, RecipeFacts, Section } from '../../recipes/types.js';
import type { Wants } from '../../recipes/wanted.js';
import type { RecipeEditor } from './editor.js';

/** What every step of following the requirements goes by. */
export interface Following {
  editor: RecipeEditor;
  move: Move;
  old: Wants;
  fresh: Wants;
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
  /** That one, or those that the recipe has made part of the package itself. */
  extras: string[];
}

/** Its place moves with each edit. */
export function currentSection({ editor }: Following, section: Section): Section {
  return editor.facts.sections.find(({ name }) => name === section.name) ?? section;
}
