import type { Plan } from '../../plan/types.js';
import { uniqueBy } from '../../support/collections.js';
import type { Recipe, RecipeContext, RecipeFile, View } from '../types.js';
import { controlView } from './control.js';
import { copyrightOf } from './copyright.js';
import { dependencyFields, pydistOverrides } from './depends.js';
import { commandWord, commentLines } from './escape.js';
import { cleanList, documentsOf, sourceOptions } from './lists.js';
import { maintainerOf, placeholderMaintainer } from './maintainer.js';
import { namesOf } from './names.js';
import { debianNotes } from './notes.js';
import { afterInstallCommands, buildSettings, cythonCommands, recordsRunPath } from './rules.js';
import { rustPackaging } from './rust.js';
import { testingOf } from './tests.js';
import { upstreamFields, watchView } from './upstream.js';
import type { CommonView, DebianViews, RulesView } from './views.js';

const maintainerStep =
  'No maintainer is configured, so debian/ names a placeholder. Before an upload, set DEBFULLNAME and DEBEMAIL or pass --maintainer.';

export function writeDebian(plan: Plan, context: RecipeContext): Recipe {
  const names = namesOf(plan);
  const maintainer = maintainerOf(context);
  const address = plan.source;
  const rust = rustPackaging(plan, names);
  const fields = dependencyFields(plan, names, rust?.relations ?? []);
  const build = buildSettings(plan, names);
  const testing = testingOf(plan);
  const clean = cleanList(plan, rust?.leftovers ?? []);
  const copyright = copyrightOf(plan, address.url, `${context.date.getUTCFullYear()} ${maintainer}`);
  const ownNotes = [rust, fields, build, clean, copyright].flatMap((part) => part?.notes ?? []);
  const notes = uniqueBy([...plan.notes, ...debianNotes(plan), ...ownNotes], ({ message }) => message);

  const common: CommonView = { ...names, maintainer };
  const rendered = <Name extends keyof DebianViews>(
    path: string,
    template: Name,
    view: DebianViews[Name] & View,
  ): RecipeFile => ({
    path: `debian/${path}`,
    content: context.render(template, { ...common, ...view }),
  });
  const control = {
    ...controlView(plan, names, fields),
    testsuite: testing.testsuite,
    notes: notes.flatMap(({ message }) => commentLines(`REVIEW: ${message}`)),
  };
  const rules: RulesView = {
    settings: [...build.settings, ...testing.settings],
    cythonize: cythonCommands(plan),
    dropsRunPath: recordsRunPath(plan),
    afterInstall: afterInstallCommands(plan, names),
    rust: rust?.view ?? false,
  };
  const metadata = upstreamFields(plan);
  const patches = [...plan.patches, ...(rust?.patches ?? [])];
  const files: RecipeFile[] = [
    rendered('control', 'control', control),
    {
      ...(plan.source.isWheel
        ? rendered('rules', 'wheel-rules', { wheel: commandWord(`debian/${wheelName(plan)}`) })
        : rendered('rules', 'rules', rules)),
      executable: true,
    },
    { ...rendered('changelog', 'changelog', { date: changelogDate(context.date) }), journal: true },
    rendered('copyright', 'copyright', copyright.view),
    rendered('watch', 'watch', watchView(plan)),
    ...(metadata.length > 0
      ? [rendered('upstream/metadata', 'upstream-metadata', { fields: metadata })]
      : []),
    ...listFile('source/format', ['3.0 (quilt)']),
    ...listFile('source/options', sourceOptions(plan)),
    ...listFile('clean', clean.paths),
    ...listFile(`${names.binary}.docs`, documentsOf(plan)),
    ...listFile('py3dist-overrides', pydistOverrides(plan)),
    ...listFile('pybuild.testfiles', testing.testFiles),
    ...listFile(
      'tests/autopkgtest-pkg-python.conf',
      testing.importName ? [`import_name = ${testing.importName}`] : [],
    ),
    ...listFile('README.source', rust?.instructions ?? []),
    ...listFile(
      'patches/series',
      patches.map(({ name }) => name),
    ),
    ...patches.map(({ name, content }) => ({ path: `debian/patches/${name}`, content })),
  ];
  const instructions = [
    ...(rust?.instructions ?? []),
    ...(maintainer === placeholderMaintainer ? [maintainerStep] : []),
  ];
  return { files, notes, instructions };
}

function listFile(path: string, lines: readonly string[]): RecipeFile[] {
  return lines.length > 0 ? [{ path: `debian/${path}`, content: `${lines.join('\n')}\n` }] : [];
}

function wheelName({ project }: Plan): string {
  return `${project.name.replace(/[-.]/g, '_')}-${project.version}-py3-none-any.whl`;
}

function changelogDate(date: Date): string {
  return date.toUTCString().replace('GMT', '+0000');
}
