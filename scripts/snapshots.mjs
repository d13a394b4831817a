// Writes mappings/snapshots/ECOSYSTEM.tsv: what a distribution had on one day. mappings/README.md names the sources.
import './typescript.mjs';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPackages } from './lib/apt.mjs';
import { readCatalogue, specsOf } from './lib/catalogue.mjs';
import { fedoraNames } from './lib/known-names.mjs';
import { formatTable, readTable } from './lib/tables.mjs';

const { ecosystemWithId } = await import('../src/ecosystems/registry.js');
const { loadRepository } = await import('../src/ecosystems/repository/load.js');
const { placeAt } = await import('../src/ecosystems/repository/place.js');
const { comparable } = await import('../src/ecosystems/repository/versions.js');
const { fromDebianVersion } = await import('../src/standards/debian-version.js');
const { normalizeName } = await import('../src/standards/names.js');
const { compareVersions } = await import('../src/standards/version.js');

const usage = `usage: node scripts/snapshots.mjs debian DATE PACKAGES_FILE
       node scripts/snapshots.mjs fedora DATE TABLES_DIR SPECS_DIR
       node scripts/snapshots.mjs conda-forge DATE NAMES_FILE
       node scripts/snapshots.mjs spack DATE CHECKOUT`;

const mappingsPath = (path) => new URL(`../mappings/${path}`, import.meta.url);
const catalogued = (id) => readCatalogue().flatMap((entry) => Object.values(specsOf(entry[id])).flat());
const offers = new Map();
const facts = {};

/** A name may come several times, as with a compatibility package. One unknown version makes them all unknown. */
function offer(name, { versions = [], epoch = '', source = '', variants = '', provides = '' }) {
  const known = offers.get(name) ?? { versions: [], epoch, source, variants, provides };
  offers.set(name, { ...known, versions: [...known.versions, ...versions] });
}

/** The extras that a spec has subpackages for, under any of its conditions. */
function extrasIn(spec) {
  const flat = spec
    .replaceAll('\\\n', ' ')
    .replace(/%\{(?:shrink|expand):((?:[^{}]|\{[^{}]*\})*)\}/g, (_, text) => text.replaceAll('\n', ' '));
  const definitionsOf = (macro) =>
    [...flat.matchAll(new RegExp(`^%(?:global|define) +${macro}\\s(.*)`, 'gm'))]
      .map(([, value]) => value)
      .join(' ');
  const byMacro = [...flat.matchAll(/^ *%.*_extras_subpkg\b(.*)/gm)].flatMap(([, words]) =>
    words
      .replace(/ (?:-[nifv]|--dist-name) +\S+/g, '')
      .replace(/%\{?(\w*extras\w*)/g, (_, macro) => definitionsOf(macro))
      .replace(/%\{[!?]+\w+:/g, ' ')
      .split(/[\s,}]+/),
  );
  const byHand = [...flat.matchAll(/^%package\s.*python.*\+(\S+)/gm)].map(([, extra]) => extra);
  return [...byMacro, ...byHand].filter((word) => /^\w[\w.-]*$/.test(word));
}

const makers = {
  /** Only the packages that a recipe can come to name, as all of Debian would be four times the size. */
  async debian(packagesFile) {
    const packages = readPackages(packagesFile);
    const index = await loadRepository(ecosystemWithId('debian'), [packagesFile], {});
    const names = new Set([
      ...[...packages.keys()].filter((name) => /^python3-|^lib(?!rust-|ghc-).*-dev$/.test(name)),
      ...['python/debian.tsv', 'debian/files.tsv'].flatMap((path) =>
        readTable(mappingsPath(path)).map((row) => row[1]),
      ),
      ...catalogued('debian'),
      ...[...packages.values()].flatMap(({ provides }) =>
        provides.filter((name) => /^python3-[\w.-]+$/.test(name)),
      ),
    ]);
    for (const name of names) {
      const found = index.find(name);
      if (found)
        offer(name, {
          versions: found.versions,
          epoch: found.epoch || '',
          source: packages.get(name)?.source,
        });
    }
    Object.assign(facts, { python: index.python, rust: fromDebianVersion(packages.get('rustc').version) });
  },

  fedora(tables, specs) {
    const rowsOf = (name) => readTable(join(tables, `fedora-${name}.tsv`)).slice(1);
    const versionIn = (source) =>
      /^(?:Version:|%global base_version)\s+(\d[\w.]*)\s*$/m.exec(
        readFileSync(join(specs, `${source}.spec`), 'utf8'),
      )?.[1];
    const sources = new Set(readdirSync(specs).map((file) => file.replace(/\.spec$/, '')));
    const add = (name, source, epoch, version) => {
      const stated = version === '?' && sources.has(source) ? versionIn(source) : version;
      offer(name, { versions: [comparable((stated ?? '').replace(/[~^]+/g, '.'))], epoch, source });
    };
    const projects = rowsOf('python').filter(([project]) => /[a-z]/.test(project));
    for (const [project, ...rest] of projects) add(`python3dist(${project})`, ...rest);
    for (const row of rowsOf('libraries')) add(...row);

    // The table lacks names that a spec only provides, or spells with macros.
    const provided = fedoraNames(specs);
    for (const name of catalogued('fedora')) if (provided.has(name) && !offers.has(name)) offer(name, {});

    // The table goes by python3-* packages, so it misses programs such as meson.
    const listed = new Set(projects.map(([, source]) => source));
    for (const source of [...sources].filter((each) => !listed.has(each))) {
      const name = `python3dist(${normalizeName(source).replace(/^python-/, '')})`;
      const spec = readFileSync(join(specs, `${source}.spec`), 'utf8');
      if (!offers.has(name) && /%\{?pyproject_install|%\{?py3_install|^BuildSystem:\s+pyproject/m.test(spec))
        add(name, source, '', '?');
    }

    for (const [name, project] of [...offers]) {
      if (!name.startsWith('python3dist(') || !sources.has(project.source)) continue;
      for (const extra of extrasIn(readFileSync(join(specs, `${project.source}.spec`), 'utf8')))
        offers.set(`${name.slice(0, -1)}[${normalizeName(extra)}])`, { ...project, source: '' });
    }

    const pythons = [...sources].filter((source) => /^python3\.\d+$/.test(source));
    facts.python = `3.${Math.max(...pythons.map((source) => Number(source.split('.')[1])))}`;
    facts.rust = versionIn('rust');
    const crates = new Map();
    for (const [crate, version] of rowsOf('crates')) {
      const name = normalizeName(crate);
      if (comparable(version)) crates.set(name, [...(crates.get(name) ?? []), comparable(version)]);
    }
    const rows = [...crates].map(([name, versions]) => [name, ...versions]);
    writeFileSync(
      mappingsPath('snapshots/fedora-crates.tsv'),
      formatTable(rows, 'Crate, then each packaged version. Made by scripts/snapshots.mjs.'),
    );
  },

  'conda-forge'(namesFile) {
    for (const [name] of readTable(namesFile)) offer(name, {});
  },

  async spack(checkout) {
    const spack = ecosystemWithId('spack');
    const names = new Set();
    await (await spack.index()).read(placeAt(checkout, {}), (name) => names.add(name));
    const index = await loadRepository(spack, [checkout], {});
    for (const name of names) {
      const { versions, variants, provides } = index.find(name);
      const [uniqueVariants, virtuals] = [variants, provides].map((words) => [...new Set(words)].join(' '));
      offer(name, {
        versions: versions.toSorted(compareVersions).reverse(),
        variants: uniqueVariants,
        provides: virtuals,
      });
    }
    facts.rust = index.rust;
  },
};

const [id, date, ...inputs] = process.argv.slice(2);
if (!Object.hasOwn(makers, id ?? '') || inputs.length !== makers[id].length) {
  console.error(usage);
  process.exit(2);
}
await makers[id](...inputs);

const rows = [...offers].map(([name, { versions, epoch, source, variants, provides }]) => {
  const known = versions.includes(undefined) ? '' : [...new Set(versions)].join(' ');
  return [name, [known, epoch, source, variants, provides].join('\t').replace(/\t+$/, '')];
});
const comment =
  'Package, versions, epoch, source package, variants, what it provides. Made by scripts/snapshots.mjs.';
const header = Object.entries({ date, ...facts }).map(([key, value]) => [`.${key}`, value]);
writeFileSync(mappingsPath(`snapshots/${id}.tsv`), formatTable([...header, ...rows], comment));
console.log(`${rows.length} packages`);
