// The one view behind meta.yaml and recipe.yaml. docs/conda.md lists its variables.
import { openNotes } from '../../plan/notes.js';
import { oldestPython } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import type { Note } from '../../support/facts.js';
import type { RecipeContext } from '../types.js';
import { type About, aboutOf } from './about.js';
import { globalPythonMin } from './conventions.js';
import { always, type ListItem, spellList, spellValue } from './list-items.js';
import { pythonNotes, unsupportedPythons } from './pythons.js';
import { isAbi3, requirementsOf } from './requirements.js';
import { buildEnvironment, buildScript } from './script.js';
import { type Format, selectorOf } from './selectors.js';
import { sourceOf } from './source.js';
import { entryPointsOf, type Tests, testsOf } from './tests.js';
import { commentLines, foldedLines, prose, scalar } from './text.js';
import { helpersUsedBy } from './tidy.js';
import type { AboutVariables, RecipeVariables, ScriptVariables, TestVariables } from './variables.js';

/** No GitHub account can have this name, so nobody gains a feedstock by it. */
export const maintainerPlaceholder = 'YOUR_GITHUB_USER';

/** A plan does not say which paths are folders. A file has an ending, or a name like LICENSE or Makefile. */
const fileName = /(?:\.\w+|(?:^|\/)(?:[A-Z_-]+|ChangeLog|[A-Z][a-z]+file))$/;

interface CondaView {
  variables: RecipeVariables;
  notes: Note[];
  /** The platforms of a noarch package that differs by system. */
  platforms: string[];
  patches: Plan['patches'];
  /** The scripts that must lie beside the recipe. */
  helpers: string[];
}

export function viewOf(plan: Plan, name: string, context: RecipeContext): CondaView {
  const format = context.recipeFormat;
  const found = [...plan.notes, ...pythonNotes(plan)];
  const source = sourceOf(plan, found);
  const { noarch, whyNotNoarch, build, host, run } = requirementsOf(plan, found);
  const script = buildScript(plan, found);
  const tests = testsOf(plan, noarch, found);
  const minimum = oldestPython(plan);
  const servesEveryPython = noarch !== undefined || isAbi3(plan);
  const entryPoints = entryPointsOf(plan, found).map(scalar);
  const variables: Omit<RecipeVariables, 'notes'> = {
    name: scalar(name),
    version: `"${plan.project.version}"`,
    versionReference: versionReference(plan, format),
    pythonMin: servesEveryPython && minimum !== globalPythonMin ? `"${minimum}"` : '',
    url: spellValue(source.url, format),
    sha256: source.sha256 === undefined ? '' : scalar(source.sha256),
    gitUrl: source.git ? scalar(source.git.repository) : '',
    gitCommit: source.git ? scalar(source.git.commit) : '',
    patches: source.patches.map((patch) => scalar(patch.name)),
    noarch: noarch !== undefined,
    whyNotNoarch: prose(whyNotNoarch ?? ''),
    abi3: isAbi3(plan),
    skip: noarch ? '' : skipOf(plan, format),
    skipComments: plan.unsupportedSystems.flatMap(({ reason }) =>
      commentLines(`Not for every system: ${reason}.`),
    ),
    entryPoints,
    pythonSection: isAbi3(plan) || entryPoints.length > 0,
    ...scriptVariables(plan, script, format, found),
    build: spellList(build, format),
    host: spellList(host, format),
    run: spellList(run, format),
    ...testVariables(tests, format),
    testsEveryPython: servesEveryPython,
    testEnvironment: noarch !== undefined || tests.requires.length > 0,
    ...aboutVariables(aboutOf(plan, found)),
    maintainer: scalar(context.githubUser ?? maintainerPlaceholder),
  };
  const notes = openNotes(plan, found);
  return {
    variables: { ...variables, notes: notes.flatMap(({ message }) => commentLines(`REVIEW: ${message}`)) },
    notes,
    platforms: noarch?.platforms ?? [],
    patches: source.patches,
    helpers: helpersUsedBy(script),
  };
}

/** meta.yaml is rendered before it is parsed, so a version such as 1.10 would be read as a number. */
function versionReference({ project }: Plan, format: Format): string {
  const reference = spellValue('{{ version }}', format);
  return format === 'v0' && /^\d+(?:\.\d+)?$/.test(project.version) ? `"${reference}"` : reference;
}

/** One abi3 build, on the oldest Python, serves all the later ones. */
function skipOf(plan: Plan, format: Format): string {
  const minimum = oldestPython(plan);
  const isOldest = format === 'v0' ? `py==${minimum.replace('.', '')}` : `match(python, "${minimum}.*")`;
  const laterAbi3 = `is_abi3 and not ${minimum === globalPythonMin ? 'is_python_min' : isOldest}`;
  const systems = plan.unsupportedSystems.map(({ system }) => system);
  const unsupported = [
    systems.length > 0 ? selectorOf([{ systems }]) : undefined,
    unsupportedPythons(plan),
  ].flatMap((selector) => selector?.[format] ?? []);
  if (!isAbi3(plan)) return unsupported.join(' or ');
  return unsupported.length === 0 ? laterAbi3 : `${unsupported.join(' or ')} or (${laterAbi3})`;
}

function scriptVariables(plan: Plan, script: ListItem[], format: Format, notes: Note[]): ScriptVariables {
  const environment = buildEnvironment(plan, notes).map(({ name, value }) =>
    format === 'v0'
      ? `- ${spellValue(`${name}=${value}`, format)}`
      : `${scalar(name)}: ${spellValue(value, format)}`,
  );
  const [only] = script;
  return {
    environment,
    script: spellList(script, format),
    oneLineScript: only && script.length === 1 ? spellValue(only.value, format) : '',
  };
}

function testVariables(tests: Tests, format: Format): TestVariables {
  const list = (items: ListItem[] = []): string[] => spellList(items, format);
  // rattler-build copies a folder only if its name ends in a slash.
  const fileList = (paths: string[] = []): string[] =>
    list(always(...paths.map((path) => (format === 'v1' && !fileName.test(path) ? `${path}/` : path))));
  const { switchedOff } = tests;
  const comments = switchedOff
    ? [...tests.comments, 'Set run_tests to true to run them.', ...switchedOff.comments]
    : tests.comments;
  return {
    testComments: comments.flatMap(commentLines),
    imports: list(tests.imports),
    pipCheck: true,
    testCommands: list(tests.commands),
    testRequires: list(tests.requires),
    testFiles: fileList(tests.files),
    suiteCommands: list(switchedOff?.commands),
    suiteRequires: list(switchedOff?.requires),
    suiteFiles: fileList(switchedOff?.files),
  };
}

function aboutVariables(about: About): AboutVariables {
  const optional = (text: string): string => text && scalar(text);
  return {
    homepage: scalar(about.homepage),
    summary: scalar(about.summary),
    description: optional(about.description),
    descriptionLines: foldedLines(about.description),
    license: scalar(about.license),
    licenseFiles: about.licenseFiles.map(scalar),
    repository: optional(about.repository),
    documentation: optional(about.documentation),
  };
}
