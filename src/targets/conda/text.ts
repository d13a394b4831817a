// Upstream's text on its way into a recipe. Escapes will not do: conda-build writes the rendered recipe into
// the package and renders that again to test it. So Jinja's and the selectors' syntax is taken out of prose,
// and a name that holds any is refused. Any `{{` that is left in a recipe is therefore our own.
import type { Note } from '../../support/facts.js';
import { oneLine, quoted, wrap } from '../../support/text.js';

function withoutJinja(text: string): string {
  return oneLine(text).replace(/\{(?=[{%#])/g, '{ ');
}

/** conda-build rewraps the text and then drops each line that starts with #, so none may start a word. */
export function prose(text: string): string {
  return withoutJinja(text.replace(/(?<![A-Za-z\d])#+/g, ''))
    .replaceAll('[', '(')
    .replaceAll(']', ')');
}

/** Whole-line comments, in which brackets are no selector. */
export function commentLines(text: string): string[] {
  return wrap(withoutJinja(text), 96);
}

export function address(url: string): string {
  return oneLine(url).replace(/[ "$<>[\\\]^`{|}]|[^ -~]/gu, encodeURIComponent);
}

const shapes = {
  /** Means itself between double quotes, to bash and to cmd. */
  word: /^[\p{L}\p{M}\p{N} _@+=:,./~()<>*?;&|^'-]*$/u,
  /** Below the source folder, and no option or glob. */
  path: /^(?![-/ ])(?!(?:.*\/)?\.\.(?:\/|$))[\p{L}\p{M}\p{N} _@+=,./~()&'-]+(?<! )$/u,
  /** A path that bash may expand, unquoted. */
  pattern: /^(?!\/)(?!(?:.*\/)?\.\.(?:\/|$))[\w@+=,./*-]+$/,
  file: /^(?![-.])[\w+=,.~-]+$/,
  variable: /^[A-Za-z_]\w*$/,
  module: /^[\p{L}_][\p{L}\p{M}\p{N}_]*(?:\.[\p{L}\p{M}\p{N}_]+)*$/u,
  entryPoint: /^\w[\w.+-]* = [A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*:[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/,
  /** As a mapping spells it: a name with a version and a build, or one of conda's own functions. */
  package: /^(?:\w[\w.+-]*(?: [\w.*<>=!,|]+){0,2}|\{\{ (?:compiler|stdlib|cdt)\('[\w-]+'\) \}\})$/,
};

/** A filter that passes text of one shape, and leaves a note about any other. */
export function fits(shape: keyof typeof shapes, what: string, notes: Note[]): (text: string) => boolean {
  return (text) => {
    if (shapes[shape].test(text)) return true;
    notes.push({
      code: 'unsafe-text',
      message: `The ${what} ${quoted(text)} is left out, as a conda recipe cannot hold it safely. Add it by hand if it is sound.`,
    });
    return false;
  };
}

/** Text of the shape `word` or `path`, as one argument in bash and in cmd. */
export function argument(text: string): string {
  return /^[\w@+=:./-]+$/.test(text) ? text : `"${text}"`;
}

/** One line of printable text as a YAML string. It may hold our own `{{ variables }}`. */
export function scalar(text: string): string {
  if (isPlain(text.replace(/\{\{[^{}]*\}\}/g, 'variable'))) return text;
  return /["\\]/.test(text) ? `'${text.replaceAll("'", "''")}'` : `"${text}"`;
}

function isPlain(text: string): boolean {
  const startsAsText = /^[A-Za-z_]/.test(text) || /^(?=.*[acdf])[\da-f]{64}$/.test(text);
  return startsAsText && !/: | #|[: ]$|^(?:y|n|yes|no|on|off|true|false|null)$/i.test(text);
}

/** Prose as the lines of a folded block; none if conda-build could take a line for a comment or a section. */
export function foldedLines(text: string): string[] {
  const lines = wrap(text, 88);
  return lines.length > 1 && lines.every((line) => !/^(?:#|- |\S*:(?!\/\/))/.test(line)) ? lines : [];
}
