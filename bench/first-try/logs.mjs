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
  /Depends:? +(?:librust-)?([a-z0-9][a-z0-9+.-]+?)(?::\w+)?(?: \(.*\))? but /g,
  /no matching package (?:named|found)[^`]*`([\w-]+)`/g,
  /failed to select a version for (?:the requirement )?`([\w-]+)/g,
  /fatal error: (\S+): No such file/g,
  /error: implicit declaration of function ‘(\w+)’/g,
  /error: too (?:few|many) arguments to function ‘(\w+)’/g,
  /ModuleNotFoundError: No module named '([\w.]+)'/g,
];

/** What the log blames for a failure, if the review notes name it too. */
export function namedCause(log, notes) {
  const words = new Set(notes.split(/[^\w+./-]+/).map((word) => word.replace(/\.$/, '')));
  const blamed = causes.flatMap((pattern) => [...log.matchAll(pattern)].map(([, name]) => name));
  return blamed.find((name) => words.has(name) || [...words].some((word) => word.startsWith(`${name}.`)));
}

/** What apt could not install, unless only the tests wanted it: the recipe could have done without that. */
export function lackingPackage(log, control, runRequirements) {
  const unmet =
    /Depends: ([a-z0-9][a-z0-9+.-]+)(?::\w+)?( \(.*?\))? but (?:it is not installable|\S+ is to be installed)/g;
  const stemOf = (name) =>
    name
      .toLowerCase()
      .replace(/^python3?-|^py|[-_.]/g, '')
      .replace(/^py/, '');
  const isForTests = (name) =>
    !log.includes('=== install') &&
    !runRequirements.map(stemOf).includes(stemOf(name)) &&
    control.split('\n').some((line) => line.startsWith(` ${name} `) && line.includes('<!nocheck>'));
  const found = [...log.matchAll(unmet)].find(([, name]) => !isForTests(name));
  const crate =
    /(?:searched package name:|no matching package named|a version for the requirement) `([\w-]+)/.exec(
      log,
    )?.[1];
  return found ? `${found[1]}${found[2] ?? ''}` : crate && `the crate ${crate}`;
}
