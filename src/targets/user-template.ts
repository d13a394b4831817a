// The package's main entry registers a require hook, which a bundle cannot do.
import Handlebars from 'handlebars/dist/cjs/handlebars.js';
import { InputError, messageOf } from '../support/errors.js';
import { readUserFile } from '../support/files.js';
import { oneLine } from '../support/text.js';
import type { Template } from './templates.js';

export function compileUserTemplate(path: string): Template {
  const { text } = readUserFile(path);
  if (text.trim() === '')
    throw new InputError(`the template ${path} is empty`, 'Delete it to use ours, or fill it in.');
  const template = Handlebars.compile(text, { noEscape: true, strict: true });
  return (view) => {
    try {
      return template(view);
    } catch (error) {
      throw new InputError(
        `the template ${path} does not work: ${oneLine(messageOf(error)).replace(' in [object Object]', '')}`,
        "Correct it. The target's page in docs/ lists the variables.",
      );
    }
  };
}
