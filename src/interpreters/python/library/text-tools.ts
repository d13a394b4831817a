import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { joinTexts, newText, textOf } from '../engine/text.js';
import { decoded, isVague, unknown } from '../engine/values.js';
import { aliases, type LibraryPart } from './part.js';
import { listOfTexts, splitText } from './strings.js';

const quotedOrEscaped = /"((?:[^"\\]|\\.){0,999})"|'([^']{0,999})'|\\(.)/gs;
const wordPattern = new RegExp(String.raw`(?:[^ \t\r\n"'\\]|${quotedOrEscaped.source}){1,999}`, 'gs');

/** The words of a shell command. */
export function shellWords(m: Machine, command: string): string[] {
  m.spend(command.length / 4);
  return (command.match(wordPattern) ?? []).map((word) =>
    word.replace(
      quotedOrEscaped,
      (_, double?: string, single?: string, escaped = '') =>
        double?.replace(/\\(["\\])/g, '$1') ?? single ?? escaped,
    ),
  );
}

function shellQuoted(text: string): string {
  return /^[\w@%+=:,./\uffff-]+$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** Lines of blanks are emptied, and the others lose the indentation that they share. */
function dedented(lines: string[]): string[] {
  const indents = lines.map((line) => /^[ \t]*/.exec(line)?.[0] ?? '');
  const filled = indents.filter((indent, index) => indent !== lines[index]);
  let margin = filled[0] ?? '';
  for (const indent of filled)
    while (!indent.startsWith(margin)) margin = margin.slice(0, Math.min(indent.length, margin.length - 1));
  return lines.map((line, index) => (line === indents[index] ? '' : line.slice(margin.length)));
}

export const textTools: LibraryPart = {
  functions: {
    ...aliases('shlex.split build.split_quoted', (m, [text, comments], keywords) =>
      comments || keywords.has('comments') ? unknown() : listOfTexts(m, shellWords(m, textOf(text))),
    ),
    ...aliases('shlex.quote pipes.quote', (m, [text]) => newText(m, shellQuoted(textOf(text)))),
    ...aliases('os.fsdecode os.fsencode os.fspath', (m, [text]) => newText(m, textOf(decoded(text)))),
    'textwrap.dedent': (m, [text]) => joinTexts(m, dedented(splitText(m, textOf(text), '\n')), '\n'),
    'build.strtobool': (m, [text]) => {
      if (isVague(text)) return unknown();
      if (/^(?:y|yes|t|true|on|1)$/i.test(textOf(text))) return 1;
      return /^(?:n|no|f|false|off|0)$/i.test(textOf(text)) ? 0 : fail(m, 'ValueError');
    },
  },
};
