/** The source of a regular expression for any one of these phrases, in which `*` stands for the rest of a word. */
export function anyOf(phrases: readonly string[]): string {
  const sources = phrases.map((phrase) => phrase.replace(/[^\w *']/g, '\\$&').replaceAll('*', '\\w*'));
  return `(?:${sources.join('|')})`;
}

/** Finds any one of these phrases, as whole words. */
export function wordsPattern(phrases: readonly string[], flags = 'i'): RegExp {
  return new RegExp(String.raw`\b${anyOf(phrases)}\b`, flags);
}
