// Reads the clean room's logs.

/** How many of upstream's tests passed in the build, by pytest's or unittest's closing lines. */
export function testsPassed(log) {
  const pytest = [...log.matchAll(/^(?:=+ )?(\d+) passed\b.* in [\d.]+s/gm)].map(([, count]) =>
    Number(count),
  );
  const unittest = [...log.matchAll(/^Ran (\d+) tests? in .*\n\nOK(?: \(.*?skipped=(\d+))?/gm)].map(
    ([, count, skipped = 0]) => count - skipped,
  );
  return [...pytest, ...unittest].reduce((sum, count) => sum + count, 0);
}

/** How apt, cargo, compilers and Python name the thing that stopped them. */
const causes = [
  /Depends:? +(?:librust-)?([a-z0-9][a-z0-9+.-]+?)(?::\w+)?(?: \(.*\))?(?: but |$)/gm,
  /no matching package (?:named|found)[^`]*`([\w-]+)`/g,
  /failed to select a version for (?:the requirement )?`([\w-]+)/g,
  /fatal error: (\S+): No such file/g,
  /error: implicit declaration of function ‘(\w+)’/g,
  /error: too (?:few|many) arguments to function ‘(\w+)’/g,
  /ModuleNotFoundError: No module named '([\w.]+)'/g,
  /ImportError: cannot import name '\w+' from '([\w.]+)'/g,
  /setup command: (\w+) is invalid/g,
];

/** Failures that the log gives no name, each with the code of the note that foretells it. */
const foretold = {
  'build-downloads': /<urlopen error|Could not resolve host|failure in name resolution/,
  'prebuilt-binary': /^dh_(?:shlibdeps|strip|dwz): error/m,
};

/** What the log blames for a failure, if the review notes, each a code and a message, name it too. */
export function namedCause(log, notes) {
  const code = notes.map(([code]) => code).find((each) => foretold[each]?.test(log));
  if (code) return code;
  const words = new Set(
    notes
      .map(([, message]) => message)
      .join(' ')
      .split(/[^\w+./-]+/)
      .map((word) => word.replace(/\.$/, '')),
  );
  const blamed = causes.flatMap((pattern) => [...log.matchAll(pattern)].map(([, name]) => name));
  return blamed.find((name) => words.has(name) || [...words].some((word) => word.startsWith(`${name}.`)));
}

/** What apt could not install, unless only the tests wanted it: the recipe could have done without that. */
export function lackingPackage(log, control) {
  const unmet =
    /Depends: ([a-z0-9][a-z0-9+.-]+)(?::\w+)?(?:( \([^)]*\))(?: but |$)| but it is not installable)/gm;
  const [source, binary = ''] = control.split(/^Package: /m);
  const linesFor = (name, paragraph) =>
    paragraph.split('\n').filter((line) => line.match(/^ ([^ ,]+)/)?.[1] === name);
  const isForTests = (name) =>
    linesFor(name, source).some((line) => line.includes('<!nocheck>')) &&
    linesFor(name, binary.split(/^Suggests:/m)[0]).length === 0;
  const found = [...log.matchAll(unmet)].find(([, name]) => !isForTests(name));
  const crate =
    /(?:searched package name:|no matching package named|a version for the requirement) `([\w-]+)/.exec(
      log,
    )?.[1];
  return found ? `${found[1]}${found[2] ?? ''}` : crate && `the crate ${crate}`;
}
