/** Each directive of one kind, on one line. */
export function directives(name: string, text: string) {
  const joined = text
    .replace(/\(\n +/g, '(')
    .replace(/,\n {4}\)/g, ')')
    .replace(/,\n {8}/g, ', ');
  return [...joined.matchAll(new RegExp(`^ {4}${name}\\((.*)\\)$`, 'gm'))].map(([, args]) =>
    args?.replace(/, sha256="\w+"/, ''),
  );
}
