import { oneLine, printable, shellWord, wrap } from '../../support/text.js';

/** One line of debian/control. dpkg would expand `${name}` there, and reads `${}` as a dollar sign. */
export function controlText(text: string): string {
  return oneLine(text).replaceAll('${', '${}{');
}

/** An address as one word that no Debian file gives a meaning to. */
export function urlWord(url: string): string {
  return oneLine(url).replace(/[\s"$'<>\\^`{|}]/g, (character) =>
    character === "'" ? '%27' : encodeURIComponent(character),
  );
}

/** The lines of a comment, without their `#`. In a makefile, a final backslash would swallow the next line. */
export function commentLines(text: string): string[] {
  return wrap(text, 76).map((line) => (line.endsWith('\\') ? `${line}.` : line));
}

/** The value of a make variable. */
export function makeValue(text: string): string {
  return (
    printable(text)
      .replace(/[\n\t]/g, ' ')
      .replaceAll('$', () => '$$')
      // make halves the backslashes before a #, and joins a line that ends in one to the next.
      .replace(/\\+#?|#/g, (run) => (run.endsWith('#') ? `${run.slice(0, -1).repeat(2)}\\#` : run))
      .replace(/^(?= )|(?<=\\)$/g, '$()')
  );
}

/** A word of a PYBUILD_* variable, which passes through make, Python's str.format and a shell, in that order. */
export function pybuildWord(text: string): string {
  return makeValue(shellWord(text).replace(/[{}]/g, '$&$&'));
}

/** A word of a command in debian/rules. */
export function commandWord(text: string): string {
  return shellWord(printable(text).replace(/[\n\t]/g, ' ')).replaceAll('$', () => '$$');
}

/** A path inside the source tree that debhelper's and quilt's lists take as it is: no space, glob or variable. */
export function isPlainPath(path: string): boolean {
  return /^[\w.][\w.+@=,/-]*$/.test(path) && path.split('/').every((part) => !/^\.{0,2}$/.test(part));
}

/** A YAML scalar that is read back as this address. */
export function yamlUrl(url: string): string {
  const word = urlWord(url);
  return /^https?:\/\/[\w./%?=&#+~@-]+$/.test(word) ? word : JSON.stringify(word);
}
