import { openNotes } from '../../plan/notes.js';
import type { Plan } from '../../plan/types.js';
import type { Recipe, RecipeContext, RecipeFile, View } from '../types.js';
import { controlView } from './control.js';
import { copyrightOf } from './copyright.js';
import { dependencyFields } from './depends.js';
import { commandWord, commentLines } from './escape.js';
import { cleanList, documentsOf, sourceOptions } from './lists.js';
import { maintainerOf, placeholderMaintainer } from './maintainer.js';
import { namesOf } from './names.js';
import { debianNotes, inDebianTerms } from './notes.js';
import { pydistOverrides } from './pydist.js';
import { buildSettings, rulesView } from './rules.js';
import { rustPackaging } from './rust.js';
import { testingOf } from './tests.js';
import { upstreamFields, watchView } from './upstream.js';
import type { CommonView, DebianViews } from './views.js';

const maintainerStep =
  'No maintainer is configured, so debian/ names a placeholder. Before an upload, set DEBFULLNAME and DEBEMAIL or pass --maintainer.';

export function writeDebian(plan: Plan, context: RecipeContext): Recipe {
  const names = namesOf(plan);
  const maintainer = maintainerOf(context);
  const rust = rustPackaging(plan, names);
  const fields = dependencyFields(plan, names, rust?.relations ?? []);
  const build = buildSettings(plan, names);
  const testing = testingOf(plan, names);
  const clean = cleanList(plan, rust?.leftovers ?? []);
  const copyright = copyrightOf(plan, `${context.date.getUTCFullYear()} ${maintainer}`);
  const ownNotes = [rust, fields, build, clean, copyright].flatMap((part) => part?.notes ?? []);
  const notes = openNotes(plan, [
    ...plan.notes.map((note) => inDebianTerms(note, plan)),
    ...debianNotes(plan),
    ...ownNotes,
  ]);

  const common: CommonView = { ...names, maintainer };
  const render = <Name extends keyof DebianViews>(template: Name, view: DebianViews[Name] & View): string =>
    context.render(template, { ...common, ...view });
  const control = {
    ...controlView(plan, names, fields),
    testsuite: testing.testsuite,
    notes: notes.flatMap(({ message }) => commentLines(`REVIEW: ${message}`)),
  };
  const rules = rulesView(plan, names, [...build.settings, ...testing.settings], {
    rust: rust?.view ?? false,
    switchedOff: testing.switchedOff ?? false,
  });
  const metadata = upstreamFields(plan);
  const patches = [...plan.patches, ...(rust?.patches ?? [])];
  const files: RecipeFile[] = [
    { path: 'debian/control', content: render('control', control) },
    {
      path: 'debian/rules',
      content: plan.source.isWheel
        ? render('wheel-rules', {
            wheel: commandWord(`debian/${wheelName(plan)}`),
            afterInstall: rules.afterInstall,
          })
        : render('rules', rules),
      executable: true,
    },
    {
      path: 'debian/changelog',
      content: render('changelog', { date: changelogDate(context.date) }),
      journal: true,
    },
    { path: 'debian/copyright', content: render('copyright', copyright.view) },
    { path: 'debian/watch', content: render('watch', watchView(plan)) },
  ];
  const optional: Record<string, string | undefined> = {
    'upstream/metadata': metadata.length > 0 ? render('upstream-metadata', { fields: metadata }) : undefined,
    'source/format': asLines(['3.0 (quilt)']),
    'source/options': asLines(sourceOptions(plan)),
    clean: asLines(clean.paths),
    [`${names.binary}.docs`]: asLines(documentsOf(plan)),
    'py3dist-overrides': asLines(pydistOverrides(plan)),
    'pybuild.testfiles': asLines(testing.testFiles),
    'tests/autopkgtest-pkg-python.conf': testing.importName && `import_name = ${testing.importName}\n`,
    'tests/control':
      testing.ownImports &&
      render('tests-control', { imports: testing.ownImports, application: plan.application }),
    'README.source': asLines(rust?.instructions ?? []),
    'patches/series': asLines(patches.map(({ name }) => name)),
  };
  for (const [path, content] of Object.entries(optional))
    if (content) files.push({ path: `debian/${path}`, content });
  files.push(...patches.map(({ name, content }) => ({ path: `debian/patches/${name}`, content })));
  const instructions = [
    ...(rust?.instructions ?? []),
    ...(maintainer === placeholderMaintainer ? [maintainerStep] : []),
  ];
  return {
    files,
    notes,
    instructions,
    otherPaths: Object.keys(optional).map((path) => `debian/${path}`),
  };
}

function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

function wheelName({ project }: Plan): string {
  return `${project.name.replace(/[-.]/g, '_')}-${project.version}-py3-none-any.whl`;
}

function changelogDate(date: Date): string {
  return date.toUTCString().replace('GMT', '+0000');
}
