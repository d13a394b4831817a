import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import runtime from 'handlebars/runtime.js';
import { diskError, InputError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import { shippedPath } from '../support/shipped.js';
import type { RecipeContext } from './types.js';

export type Template = (view: object) => string;

const shipped = new Map<string, Map<string, Template>>();

/** Renders a target's templates: the user's from `folder` where there are any, else ours. */
export async function loadRenderer(target: string, folder?: string): Promise<RecipeContext['render']> {
  const own = new Map<string, Template>();
  for (const [name, path] of userTemplates(target, folder))
    own.set(name, (await import('./user-template.js')).compileUserTemplate(path));
  return (name, view) => {
    const template = own.get(name) ?? shippedTemplates(target).get(name);
    if (!template) throw new Error(`templates/${target}/${name}.hbs is missing`);
    return template(view);
  };
}

function shippedTemplates(target: string): Map<string, Template> {
  let templates = shipped.get(target);
  if (!templates) {
    const precompiled: Record<string, object> = createRequire(import.meta.url)(
      shippedPath(`templates/${target}.cjs`),
    );
    templates = new Map(Object.entries(precompiled).map(([name, code]) => [name, runtime.template(code)]));
    shipped.set(target, templates);
  }
  return templates;
}

/** The user's templates lie in DIR/TARGET/, as ours do, or straight in DIR. */
export function userTemplates(target: string, folder: string | undefined): [name: string, path: string][] {
  if (folder === undefined) return [];
  const place = existsSync(join(folder, target)) ? join(folder, target) : folder;
  let files: string[];
  try {
    files = readdirSync(place).filter((file) => file.endsWith('.hbs'));
  } catch (error) {
    throw diskError('read', place, error);
  }
  const expected = [...shippedTemplates(target).keys()].map((name) => `${name}.hbs`);
  const stray = files.find((file) => !expected.includes(file));
  const found = files.filter((file) => expected.includes(file));
  if (stray !== undefined && (place !== folder || found.length === 0)) {
    throw new InputError(`${join(place, stray)} is not a template of ${target}`, didYouMean(stray, expected));
  }
  return found.map((file) => [file.slice(0, -'.hbs'.length), join(place, file)]);
}
