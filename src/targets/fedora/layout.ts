// How the lines of a spec are laid out. The text is escaped already.

export function commented(comment: string, commands: readonly string[]): string[] {
  return commands.length > 0 ? [`# ${comment}`, ...commands] : [];
}

/** A command whose arguments go on further lines if one line would be too long. */
export function continued(command: string, words: readonly string[]): string {
  const short = [command, ...words].join(' ');
  return short.length < 80 ? short : [command, ...words].join(' \\\n    ');
}

export function tagLine(tag: string, value: string): string {
  return `${`${tag}:`.padEnd(15)} ${value}`;
}

/** Lines that count once `%bcond tests` is 1. */
export function ifWithTests(body: readonly string[]): string[] {
  return body.length > 0 ? ['%if %{with tests}', ...body, '%endif'] : [];
}
