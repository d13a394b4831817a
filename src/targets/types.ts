import type { Plan } from '../plan/types.js';
import type { Note } from '../support/facts.js';

/** A template's variables. Numbers are ruled out, as Handlebars would add two that stand side by side. */
export type View = { readonly [name: string]: ViewValue };
type ViewValue = string | boolean | readonly ViewValue[] | View;

export interface RecipeFile {
  /** Below the output folder. */
  path: string;
  content: string;
  executable?: boolean;
  /** A changelog: an update puts this text before the old text, which stays as it is. */
  journal?: boolean;
}

export interface Recipe {
  files: RecipeFile[];
  /** The plan's notes and the target's own. Each is a comment in `files` too. */
  notes: Note[];
  /** Steps that the packager takes before a build, such as the command that makes a vendored archive. */
  instructions: string[];
  /** Files that the target writes for other plans, which `--force` removes if an earlier run left them. */
  otherPaths?: string[];
}

/** What a target needs besides the plan. */
export interface RecipeContext {
  /** From `--maintainer`. Without it a target tries its ecosystem's variables, then `defaultMaintainer`. */
  maintainer?: string;
  /** From recipegen.toml, else from git's configuration. */
  defaultMaintainer(): string | undefined;
  githubUser?: string;
  /** From SOURCE_DATE_EPOCH, else from the release. */
  date: Date;
  /** conda: `v0` is meta.yaml, `v1` is recipe.yaml. */
  recipeFormat: 'v0' | 'v1';
  /** Spack's `--versions`: the plans of the earlier releases, newest first. */
  earlier: Plan[];
  /** Fills in templates/TARGET/NAME.hbs, or the user's own. Every string in `view` must be escaped already. */
  render(name: string, view: View): string;
}

export interface Target {
  /** Its files are called the same for every package, so `bulk` gives each package a folder. */
  fixedPaths?: boolean;
  /** One recipe covers several releases, so `bulk` keeps the older ones when it updates. */
  coversVersions?: boolean;
  write(plan: Plan, context: RecipeContext): Recipe;
  /** For `--orig`: the release's archive, under the name and in the form that the build tool wants. */
  origArchive(plan: Plan, archive: Buffer): Promise<{ path: string; content: Uint8Array }>;
  /** Two lines of a recipe say the same though their text differs, so a merge need not replace one by the other. */
  isSameLine?(old: string, fresh: string): boolean;
}
