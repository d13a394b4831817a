import type { HatchHook } from '../../interpreters/python/types.js';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import type { Release } from '../claims.js';
import { knowledge } from '../knowledge.js';
import { defaultWrites, runBuildScript } from './build-script.js';
import type { UnreadStep } from './types.js';

interface BuildHooks {
  /** What they add to the wheel. */
  added: HatchHook;
  /** Those that may make files which its settings do not name. */
  unread: UnreadStep[];
  /** What they, and the wheel's builder, ask for beyond `build-system.requires`. */
  requirements: string[];
  notes: Note[];
}

/** The build hooks that a default build of the wheel runs. `build` is `[tool.hatch.build]`. */
export async function readBuildHooks(
  { tree, pyproject }: Release,
  build: TomlTable | undefined,
): Promise<BuildHooks> {
  const target = tableAt(build, 'targets', 'wheel');
  const hooks = Object.entries({ ...tableAt(build, 'hooks'), ...tableAt(target, 'hooks') }).filter(
    ([, settings]) => valueAt(settings, 'enable-by-default') !== false,
  );
  const { 'hatch-file-hooks': fileKeys, 'hatch-pth-hooks': pthHooks } = knowledge();
  const working = hooks.filter(([, settings]) => !isSkipped(tree, settings));
  const general = { ...build, ...target };
  const run = working.some(([name]) => name === 'custom') ? await runBuildScript(tree) : undefined;
  const custom = run?.hatchHook;
  // Of a hook that cannot be followed to its end, these are the likely part.
  const seenWritten = defaultWrites(run).map(({ path }) => path);
  const written = hooks.flatMap(([name, settings]) =>
    Object.hasOwn(fileKeys, name)
      ? (stringsAt(settings, fileKeys[name] ?? '') ?? []).map((path) => treePath(path))
      : [],
  );
  const project = stringAt(pyproject, 'project', 'name') ?? '';
  const pthFiles = hooks.flatMap(([name]): [string, string][] =>
    pthHooks.includes(name) ? [['', `hatch_${name}_${normalizeName(project).replaceAll('-', '_')}.pth`]] : [],
  );
  const isRead = (name: string): boolean =>
    Object.hasOwn(fileKeys, name) || pthHooks.includes(name) || (name === 'custom' && custom !== undefined);
  return {
    added: {
      written: [...written, ...(custom?.written ?? seenWritten)],
      artifacts: [...written.map((path) => `/${path}`), ...(custom?.artifacts ?? [])],
      'force-include': [...pthFiles, ...(custom?.['force-include'] ?? [])],
      'shared-data': custom?.['shared-data'] ?? [],
      'shared-scripts': custom?.['shared-scripts'] ?? [],
    },
    unread: working
      .filter(([name]) => !isRead(name))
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
