import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import { knowledge } from '../knowledge.js';
import type { UnreadStep } from './types.js';

interface BuildHooks {
  /** The files that they write and put in the wheel. */
  written: string[];
  /** Those that may make files which its settings do not name. */
  unread: UnreadStep[];
  /** What they, and the wheel's builder, ask for beyond `build-system.requires`. */
  requirements: string[];
  notes: Note[];
}

/** The build hooks that a default build of the wheel runs. `build` is `[tool.hatch.build]`. */
export function readBuildHooks(tree: Tree, build: TomlTable | undefined, pyproject: TomlTable): BuildHooks {
  const target = tableAt(build, 'targets', 'wheel');
  const hooks = Object.entries({ ...tableAt(build, 'hooks'), ...tableAt(target, 'hooks') }).filter(
    ([, settings]) => valueAt(settings, 'enable-by-default') !== false,
  );
  const { 'hatch-file-hooks': fileKeys } = knowledge();
  const working = hooks.filter(([, settings]) => !isSkipped(tree, settings));
  const general = { ...build, ...target };
  return {
    written: hooks.flatMap(([name, settings]) =>
      Object.hasOwn(fileKeys, name)
        ? (stringsAt(settings, fileKeys[name] ?? '') ?? []).map((path) => treePath(path))
        : [],
    ),
    unread: working
      .filter(([name]) => !Object.hasOwn(fileKeys, name))
      .map(([name, settings]) => ({
        subject: `the build hook ${quoted(name)}`,
        file: name === 'custom' ? treePath(stringAt(settings, 'path') ?? 'hatch_build.py') : undefined,
      })),
    requirements: [
      ...[target, build, ...hooks.map(([, settings]) => settings)].flatMap(
        (settings) => stringsAt(settings, 'dependencies') ?? [],
      ),
      ...[general, ...hooks.map(([, settings]) => settings)].flatMap((settings) =>
        ownRequirements(settings, pyproject),
      ),
    ],
    notes: working.flatMap(([name, settings]) => downloadNote(name, settings)),
  };
}

/** hatch-jupyter-builder does nothing where the sdist holds what it would make. */
function isSkipped(tree: Tree, settings: unknown): boolean {
  const paths = stringsAt(settings, 'skip-if-exists') ?? [];
  return paths.length > 0 && paths.every((path) => tree.has(treePath(path)) || tree.isFolder(treePath(path)));
}

function ownRequirements(settings: unknown, pyproject: TomlTable): string[] {
  const features = (stringsAt(settings, 'require-runtime-features') ?? []).map(normalizeName);
  const extras = tableAt(pyproject, 'project', 'optional-dependencies') ?? {};
  return [
    ...(valueAt(settings, 'require-runtime-dependencies') === true
      ? (stringsAt(pyproject, 'project', 'dependencies') ?? [])
      : []),
    ...Object.keys(extras).flatMap((extra) =>
      features.includes(normalizeName(extra)) ? (stringsAt(extras, extra) ?? []) : [],
    ),
  ];
}

function downloadNote(name: string, settings: unknown): Note[] {
  const words = commandsIn(settings).flatMap((text) => text.split(/[\s._;&|]+/));
  const program = knowledge()['package-managers'].find((each) => words.includes(each));
  if (program === undefined) return [];
  const message = `The build hook ${quoted(name)} runs ${program}, which downloads packages, and builders have no network. If the sdist holds what the hook makes, remove the hook with a patch; otherwise supply those packages.`;
  return [{ code: 'build-downloads', message }];
}

/** The settings by which hooks are told what to run, at any depth. */
function commandsIn(settings: unknown): string[] {
  if (Array.isArray(settings)) return settings.flatMap(commandsIn);
  if (!isRecord(settings)) return [];
  return Object.entries(settings).flatMap(([key, value]) => {
    if (key.startsWith('editable')) return [];
    return /^(?:build-function|commands?|npm|tool)$/.test(key) ? (stringsAt(value) ?? []) : commandsIn(value);
  });
}
