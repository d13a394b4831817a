import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { lookUp, sortedUnique, unique } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import type { RecipeContext } from '../types.js';
import { checkLines } from './check.js';
import { commentLines, descriptionLines, specText, specUrl, survivesMacros } from './escape.js';
import { filesLines, saveFilesArguments } from './files.js';
import { installLines } from './install.js';
import { tagLine } from './layout.js';
import { licenseTag } from './licenses.js';
import { importAliases, packageNames } from './names.js';
import { buildRequiresLines, requiresLines, testRequiresLines } from './requires.js';
import { buildLines, generateBuildRequiresLines, prepLines } from './scriptlets.js';
import { sourceLines } from './source.js';
import { summaryOf } from './summary.js';
import { versionTag } from './versions.js';

const mostDefaultExtras = 5;

/** The variables of spec.hbs, all escaped. docs/fedora.md describes each. */
type SpecView = {
  comments: string[];
  macros: string[];
  name: string;
  binaryName: string;
  application: boolean;
  epoch: string;
  version: string;
  summary: string;
  binarySummary: string;
  license: string;
  url: string;
  source: string;
  vendorArchive: string;
  patches: string[];
  noarch: boolean;
  buildRequires: string[];
  testRequires: string[];
  relations: string[];
  description: string;
  descriptionInMacro: boolean;
  extras: string;
  otherExtras: string[];
  prep: string[];
  generateBuildRequires: string[];
  build: string[];
  saveFiles: string;
  install: string[];
  check: string[];
  mainFiles: string[];
  develFiles: string[];
  docFiles: string[];
  /** All three, for a template that writes one package. */
  files: string[];
};

export function specView(plan: Plan, context: RecipeContext, notes: readonly Note[]): SpecView {
  const { project } = plan;
  const names = packageNames(plan);
  const modules = bestOf(project.modules)
    ? plan.files.modules
    : [normalizeName(project.name).replaceAll('-', '_')];
  const summary = summaryOf(plan, names.binary);
  const description = descriptionLines(bestOf(project.description) ?? `${summary}.`);
  const extras = extrasOf(plan);
  const otherExtras = Object.entries(plan.requires.extras).flatMap(([name, { length }]) =>
    length > 0 && !extras.includes(name) ? [name] : [],
  );
  const { source, unpack } = sourceLines(plan);
  const files = filesLines(plan);
  return {
    comments: [
      ...(context.maintainer ? commentLines(`Maintainer: ${context.maintainer}`) : []),
      ...notes.flatMap(({ message }) => commentLines(`REVIEW: ${message}`)),
    ],
    macros: [
      ...(plan.tests.mode === 'import' && plan.tests.switchedOff ? ['%bcond tests 0'] : []),
      // rpm fails on an empty debug package.
      ...(plan.isPure || plan.compilers.length > 0
        ? []
        : ['# Nothing is compiled here', '%global debug_package %{nil}']),
    ],
    name: names.source,
    binaryName: names.binary,
    application: plan.application,
    epoch: plan.existing?.epoch ? String(plan.existing.epoch) : '',
    version: versionTag(project.version),
    summary: specText(summary),
    binarySummary: survivesMacros(summary) ? '%{summary}' : specText(summary),
    license: specText(licenseTag(plan) ?? 'LicenseRef-Unknown'),
    url: specUrl(plan.homepage),
    source,
    vendorArchive: plan.vendor && plan.native.rust ? vendorArchiveName('%{name}', '%{version}') : '',
    patches: plan.patches.map(({ name }) => name),
    noarch: plan.isPure,
    buildRequires: buildRequiresLines(plan),
    testRequires: testRequiresLines(plan),
    relations: [
      ...requiresLines(plan),
      ...sortedUnique(plan.bundles.map(bundleLine)),
      ...(plan.application ? [] : importAliases(modules, names)).map((alias) => `%py_provides    ${alias}`),
    ],
    description: description.join('\n'),
    descriptionInMacro: !plan.application && description.every(survivesMacros),
    extras: extras.map((extra) => extraSpelling(extra, plan)).join(' '),
    otherExtras:
      otherExtras.length > 0 ? commentLines(`Extras that are not packaged: ${otherExtras.join(', ')}`) : [],
    prep: [...unpack, ...prepLines(plan)],
    generateBuildRequires: generateBuildRequiresLines(plan, extras),
    build: buildLines(plan),
    saveFiles: saveFilesArguments(plan, modules),
    install: installLines(plan),
    check: checkLines(plan, modules),
    mainFiles: files.main,
    develFiles: files.devel,
    docFiles: files.doc,
    files: unique([...files.main, ...files.devel, ...files.doc]),
  };
}

export function vendorArchiveName(name: string, version: string): string {
  return `${name}-${version}-vendor.tar.xz`;
}

/** With many extras, Fedora is likely to lack what one of them needs, so the packager must choose. */
function extrasOf({ chosenExtras, availableExtras }: Plan): string[] {
  if (chosenExtras.length > 0) return chosenExtras;
  return availableExtras.length <= mostDefaultExtras ? availableExtras : [];
}

/** rpm's generators lower the case of an extra and normalise no further, and dependants write it as upstream does. */
function extraSpelling(extra: string, { project }: Plan): string {
  const spelling = lookUp(project.requires.extraSpellings, extra)?.toLowerCase();
  return spelling !== undefined && /^[\w.-]+$/.test(spelling) ? spelling : extra;
}

function bundleLine({ name, version, language }: Plan['bundles'][number]): string {
  const plainVersion = version !== undefined && /^\d[\w.]*$/.test(version) ? ` = ${version}` : '';
  const plainName = name.replace(/[^\w.+-]/g, '_');
  const provided = language === 'python' ? `python3dist(${normalizeName(plainName)})` : plainName;
  return tagLine('Provides', `bundled(${provided})${plainVersion}`);
}
