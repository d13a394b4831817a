// Do the import names, scripts, requirements and installed files read from an sdist alone equal those of its wheel?
//
//   node bench/wheel-agreement.mjs FOLDER     FOLDER/PROJECT/ holds each release's sdist and one wheel
//
// Exits with 1 if a fact that we call known differs.
import '../scripts/typescript.mjs';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const { withOwnExtras } = await import('../src/project/extras.js');
const { projectFiles, readProject } = await import('../src/project/index.js');
const { locate } = await import('../src/sources/locate.js');
const { sameMarker } = await import('../src/standards/marker-meaning.js');
const { evaluateMarker, linuxEnvironment, portableEnvironment } = await import('../src/standards/markers.js');
const { normalizeName } = await import('../src/standards/names.js');
const { compareRanges } = await import('../src/standards/ranges.js');
const { formatRequirement } = await import('../src/standards/requirement.js');
const { bestOf } = await import('../src/support/facts.js');
const { defaultLimits } = await import('../src/support/limits.js');

const folder = process.argv[2];
if (!folder) {
  console.error('usage: node bench/wheel-agreement.mjs FOLDER');
  process.exit(2);
}

async function read(path) {
  const opened = await (await locate(path, { limits: defaultLimits })).open(projectFiles);
  return opened.withFiles(async (tree) => {
    const project = await readProject(tree, opened.origin);
    return path.endsWith('.whl')
      ? { ...project, installed: { known: true, value: filesOfWheel(tree.paths) } }
      : project;
  });
}

const places = { scripts: 'bin', data: 'prefix', headers: 'include' };

/** From the archive's own list, less the metadata, what auditwheel adds, and the tags of the Python that built it. */
function filesOfWheel(paths) {
  return paths
    .filter((path) => !/^[^/]+\.dist-info\/|^[^/.]+\.libs\//.test(path))
    .map((path) => {
      const [, scheme, rest = path] = /^[^/]+-[^/]+\.data\/(\w+)\/(.*)/.exec(path) ?? [];
      const plain = rest
        .replace(/\.(cpython-[\w-]+|abi3)\.so$/, '.so')
        .replace(/-py[\d.]+-nspkg/, '-py3.X-nspkg');
      const [, inSite] = (scheme === 'data' && /^lib\/python3\.\d+\/site-packages\/(.*)/.exec(plain)) || [];
      if (inSite) return { place: 'site-packages', path: inSite };
      return { place: places[scheme] ?? 'site-packages', path: plain };
    });
}

function* pairs() {
  for (const project of readdirSync(folder).sort()) {
    const files = readdirSync(join(folder, project)).sort();
    for (const wheel of files.filter((file) => file.endsWith('.whl'))) {
      const version = wheel.split('-')[1];
      const sdist = files.find((file) =>
        ['tar.gz', 'tar.bz2', 'tar.xz', 'zip'].some((ending) => file.endsWith(`-${version}.${ending}`)),
      );
      if (sdist)
        yield {
          label: `${project} ${version}`,
          paths: [sdist, wheel].map((file) => join(folder, project, file)),
        };
    }
  }
}

/** A compiled wheel was made for one Python on Linux, and its requirements may be those of that place alone. */
function placeOf(wheel) {
  const minor = wheel.match(/-cp3(\d+)-cp3/)?.[1];
  return wheel.endsWith('-any.whl') ? portableEnvironment('3.0') : linuxEnvironment(`3.${minor ?? 13}`);
}

// Requirements compare by meaning, in the wheel's place.
const applicable = (list, environment) =>
  list.flatMap((item) => {
    const rest = evaluateMarker(item.marker, environment);
    return rest === false ? [] : [{ ...item, marker: rest === true ? undefined : rest }];
  });
const sameRequirement = (a, b) =>
  a.extra === b.extra &&
  normalizeName(a.name) === normalizeName(b.name) &&
  a.extras.toSorted().join() === b.extras.toSorted().join() &&
  compareRanges(a.specifiers, b.specifiers) === 'same' &&
  sameMarker(a.marker, b.marker);
const showRequirement = (item) => (item.extra ? `[${item.extra}] ` : '') + formatRequirement(item);
const flatExtras = (extras, place, project) =>
  Object.entries(extras).flatMap(([extra, list]) =>
    applicable(withOwnExtras(project, list), place).map((item) => ({ ...item, extra })),
  );
// A script such as coverage-3.13 is named after the Python that builds it.
const showScript = ({ name, entryPoint }) => `${name.replace(/[23]\.\d+$/, 'X.Y')}=${entryPoint ?? 'file'}`;

const facts = {
  modules: { of: (project) => project.modules, items: (names) => names },
  scripts: {
    of: (project) => project.scripts,
    items: (scripts) => scripts.map(showScript),
  },
  files: {
    of: (project) => project.installed,
    items: (files) => files.map(({ place, path }) => `${place}:${path}`),
  },
  requirements: {
    of: (project) => project.requires.run,
    items: applicable,
    same: sameRequirement,
    show: showRequirement,
  },
  extras: {
    of: (project) => project.requires.extras,
    items: flatExtras,
    same: sameRequirement,
    show: showRequirement,
  },
};

function differences(sdist, wheel, place) {
  return Object.entries(facts).flatMap(([label, { of, items, same, show = String }]) => {
    const [ours, theirs] = [sdist, wheel].map((project) => items(bestOf(of(project)) ?? [], place, project));
    const only = (sign, list, other) => {
      const exact = new Set(other);
      return list
        .filter((a) => !exact.has(a) && !(same && other.some((b) => same(a, b))))
        .map((item) => sign + show(item));
    };
    const changes = [...only('+', ours, theirs), ...only('-', theirs, ours)];
    const { known, reason } = of(sdist);
    if (known && changes.length === 0) return [];
    return [
      {
        known,
        text: `${label} ${known ? 'DIFFER' : `unknown (${reason})`} ${changes.slice(0, 8).join(', ')}`,
      },
    ];
  });
}

const tally = { equal: 0, unknown: 0, wrong: 0 };
for (const { label, paths } of pairs()) {
  let found;
  try {
    found = differences(await read(paths[0]), await read(paths[1]), placeOf(paths[1]));
  } catch (error) {
    found = [{ known: true, text: `FAILED ${error.message}` }];
  }
  tally[found.length === 0 ? 'equal' : found.some(({ known }) => known) ? 'wrong' : 'unknown']++;
  for (const { text } of found) console.log(`${label}: ${text}`);
}
const total = tally.equal + tally.unknown + tally.wrong;
console.log(
  `${tally.equal} of ${total} equal; ${tally.unknown} marked unknown; ${tally.wrong} differ unmarked`,
);
process.exitCode = tally.wrong > 0 || total === 0 ? 1 : 0;
