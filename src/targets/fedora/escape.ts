import { oneLine, shellWord, wrap } from '../../support/text.js';

// rpm expands macros everywhere, comments included, and `%(...)` runs a command while the spec is parsed.

const lineWidth = 79;

/** Text for one line that rpm expands once. */
export function specText(text: string): string {
  return (
    oneLine(text)
      // rpm's reader takes a backslash to continue the line, or to hide the first `%` of a pair.
      .replace(/\\(?=%)/g, '\\ ')
      .replace(/[\\ ]+$/, (tail) => (tail.includes('\\') ? '' : tail))
      .replaceAll('%', '%%')
  );
}

/** One word that rpm takes for a package's name. */
export function dependencyName(text: string): string {
  return text.replace(/^[^\w/]|[^\w.+()/:-]/g, '_');
}

/** The value of a URL or Source tag, which rpm expands again wherever it is used. */
export function specUrl(url: string): string {
  const encoded = oneLine(url).replace(
    /%(?![0-9][0-9A-Fa-f]|[A-F][0-9A-F])|[ {}()[\]\\'"`$]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return specText(encoded);
}

/** Whether text may pass through a macro, which expands it a second time and needs balanced braces. */
export function survivesMacros(text: string): boolean {
  return !/[%{}\\]/.test(text);
}

/** The lines of a %description. */
export function descriptionLines(text: string): string[] {
  // After expansion, a line that starts with `%` is still a section or a conditional, and one with `#` a comment.
  const glue = '\uE000';
  const glued = oneLine(text.replaceAll(glue, ' '))
    .replace(/^(?=[%#])/, '… ')
    .replace(/ (?=[%#])/g, glue);
  const lines = wrap(glued, lineWidth).map((line) => specText(line.replaceAll(glue, ' ')));
  return lines.filter((line) => line !== '');
}

export function commentLines(text: string): string[] {
  return wrap(text, lineWidth - 2).map((line) => `# ${specText(line)}`.trimEnd());
}

/** One word of a scriptlet. */
export function scriptWord(text: string): string {
  return /^[\w.+@=:/, *()[\]-]+$/.test(text) ? shellWord(text) : macroArgument(text);
}

/** A macro splits its arguments at spaces and commas and expands them again, so what is not plain is left to bash's `$'\xNN'`. */
export function macroArgument(text: string): string {
  if (/^[\w.+@=:/-]+$/.test(text)) return text;
  const hex = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return `$'${text.replace(/[^\w.+@=:/-]/gu, hex)}'`;
}

/** Whether a word means only itself to rpm, to its macros and to the shell. */
export function isPlainWord(word: string): boolean {
  return /^[\w.][\w.+@=:/-]*$/.test(word);
}

/** A path in %files. A character that rpm or the shell would act on becomes `?`, which still matches it. */
export function filesPath(path: string): string {
  return path.replace(/^-|[^\p{L}\p{N}_.+@=/-]/gu, '?');
}
