/** Python's `fnmatchcase`, in time that grows only with the product of the two lengths. */
export function matchesWildcard(text: string, pattern: string): boolean {
  const tokens = pattern.match(/\[!?[^\]]{1,80}\]|./gs) ?? [];
  let [at, next] = [0, 0];
  let retry: { at: number; next: number } | undefined;
  while (at < text.length) {
    const token = tokens[next];
    if (token === '*') retry = { at, next: ++next };
    else if (token !== undefined && accepts(token, text.charAt(at))) [at, next] = [at + 1, next + 1];
    else if (retry) [at, next] = [++retry.at, retry.next];
    else return false;
  }
  return tokens.slice(next).every((token) => token === '*');
}

function accepts(token: string, character: string): boolean {
  if (token.length === 1) return token === '?' || token === character;
  const negated = token[1] === '!';
  const ranges = token.slice(negated ? 2 : 1, -1).match(/.-.|./gs) ?? [];
  return negated !== ranges.some((range) => range.charAt(0) <= character && character <= range.slice(-1));
}
