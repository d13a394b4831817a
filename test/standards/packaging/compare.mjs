// Reads the cases of cases.py, answers each with src/standards, and fails on any difference.
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { parseIni } from '../../../src/standards/ini.js';
import { conditionsOf } from '../../../src/standards/marker-conditions.js';
import {
  evaluateMarker,
  formatMarker,
  parseMarker,
  portableEnvironment,
} from '../../../src/standards/markers.js';
import { toRange } from '../../../src/standards/ranges.js';
import { parseRequirement } from '../../../src/standards/requirement.js';
import { attempt, ParseError } from '../../../src/standards/scanner.js';
import { formatSpdx, parseSpdx } from '../../../src/standards/spdx.js';
import { formatSpecifiers, parseSpecifiers, satisfies } from '../../../src/standards/specifiers.js';
import { compareVersions, formatVersion, parseVersion } from '../../../src/standards/version.js';
import { sortedUnique } from '../../../src/support/collections.js';

function within({ lower, upper } = {}, version) {
  const isBefore = (a, b, inclusive) => compareVersions(a, b) < Number(inclusive);
  return (
    (!lower || isBefore(lower.version, version, lower.inclusive)) &&
    (!upper || isBefore(version, upper.version, upper.inclusive))
  );
}

const systems = { linux: 'linux', darwin: 'macos', win32: 'windows' };
const machines = { AMD64: 'x86_64', ARM64: 'aarch64', arm64: 'aarch64' };
const portable = ({ extra }) => ({ ...portableEnvironment('3.10'), extras: [extra] });

const answers = {
  version: (text) => formatVersion(parseVersion(text)),
  order: (a, b) => Math.sign(compareVersions(a, b)),
  satisfies: (range, version) => satisfies(version, parseSpecifiers(range)),
  intervals: (range, version) =>
    toRange(parseSpecifiers(range)).some((interval) => within(interval, version)),
  requirement(text) {
    const { name, extras, specifiers, url, marker } = parseRequirement(text);
    const clauses = specifiers.map((clause) => formatSpecifiers([clause]));
    return [name, sortedUnique(extras), sortedUnique(clauses), url ?? null, marker !== undefined];
  },
  marker: (text, values) => evaluateMarker(parseMarker(text), { values }),
  residual(text, values) {
    const rest = evaluateMarker(parseMarker(text), portable(values));
    return typeof rest === 'boolean' ? rest : evaluateMarker(parseMarker(formatMarker(rest)), { values });
  },
  conditions(text, values) {
    const machine = machines[values.platform_machine] ?? values.platform_machine;
    return conditionsOf(parseMarker(text), portable(values))?.some(
      (condition) =>
        (condition.systems?.includes(systems[values.sys_platform]) ?? true) &&
        (!condition.machines || condition.machines.names.includes(machine) !== condition.machines.except) &&
        within(condition.python, values.python_full_version),
    );
  },
  license: (text) => formatSpdx(parseSpdx(text)),
  ini(text) {
    const { sections, problems } = parseIni(text);
    const valuesOf = (section) => Object.fromEntries([...section].map(([key, { value }]) => [key, value]));
    return problems.length > 0
      ? null
      : Object.fromEntries([...sections].map(([name, section]) => [name, valuesOf(section)]));
  },
};

const tallies = Object.fromEntries(
  Object.keys(answers).map((kind) => [kind, { cases: 0, refused: 0, different: 0 }]),
);
for await (const line of createInterface({ input: process.stdin })) {
  const [kind, inputs, expected] = JSON.parse(line);
  const answer = attempt(() => answers[kind](...inputs));
  const actual = answer instanceof ParseError ? null : answer;
  tallies[kind].cases++;
  if (expected === null) tallies[kind].refused++;
  if (!isDeepStrictEqual(actual, expected) && ++tallies[kind].different <= 8) {
    console.log(kind, JSON.stringify({ inputs, expected, actual }));
  }
}
console.table(tallies);
process.exitCode = Number(
  Object.values(tallies).some(({ cases, different }) => cases === 0 || different > 0),
);
