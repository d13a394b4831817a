import type { Effect } from '../../../interpreters/python/types.js';
import { fileNameOf, folderOf, treePath } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { nativeCpuFlag, noteOnNativeCpu } from '../../obstacles.js';
import type { Clue } from '../../types.js';
import { compilerOf } from '../includes/languages.js';
import { isScanned } from '../includes/scanned.js';
import type { Findings } from '../types.js';
import { linkNameIn, modulesIn, placeIn, simpleCommands, type Wanted } from './commands.js';
import { type SystemSwitch, switchAmong } from './system-copies.js';

/** What a `configure` or a `make` that the script runs insists on. Only lines under no condition are read. */
export function findingsOfMake(tree: Tree, effect: Effect, switches: Set<SystemSwitch>): Partial<Findings>[] {
  if (effect.kind !== 'command' || !effect.guard.byDefault || switchAmong(effect.guard, switches)) return [];
  const { folder = '', evidence } = effect;
  return simpleCommands(effect.words).flatMap((words) => {
    const script = words.slice(0, 2).find((word) => fileNameOf(word) === 'configure');
    const isMake = /^g?make$/.test(fileNameOf(words[0] ?? ''));
    if (script === undefined && !isMake) return [];
    const given = words.includes('-C') ? words[words.indexOf('-C') + 1] : undefined;
    const place = script === undefined ? placeIn(folder, given ?? '.') : folderOf(placeIn(folder, script));
    const [file, read] =
      script === undefined ? (['Makefile', inMakefile] as const) : (['configure.ac', inConfigure] as const);
    const path = treePath(place, file);
    if (!tree.has(path)) return [];
    const languages = new Set(
      tree
        .under(place)
        .filter((each) => isScanned(each))
        .map((each) => compilerOf(each, false)),
    );
    const compilers = (['c', 'cxx'] as const)
      .filter((each) => languages.has(each))
      .map((compiler) => ({ compiler, evidence }));
    if (compilers.length === 0) return [];
    const lines = (tree.text(path) ?? '').split('\n');
    const clues = read(lines).map(
      ({ line, ...wanted }): Clue => ({ ...wanted, evidence: { file: path, line } }),
    );
    const flagged = lines.findIndex(
      (text) => /^\w*FLAGS\b/.test(text) && nativeCpuFlag([text.split('#', 1)[0] ?? '']),
    );
    const flag = nativeCpuFlag([lines[flagged] ?? '']);
    return [
      { compilers, clues, notes: flag ? [noteOnNativeCpu(flag, { file: path, line: flagged + 1 })] : [] },
    ];
  });
}

type WantedAtLine = Wanted & { line: number };

function inConfigure(lines: string[]): WantedAtLine[] {
  return lines.flatMap((text, index) => {
    const line = index + 1;
    // With a fourth argument, the macro goes on when the modules are missing.
    const modules = /^PKG_CHECK_MODULES\([\w[\] ]{1,80},([^,()]{1,300})\)/.exec(text)?.[1];
    if (modules) return modulesIn(modules.replace(/[[\]]/g, ' ')).map((wanted) => ({ ...wanted, line }));
    const name = /^AC_CHECK_LIB\(\[?([\w+.-]{1,80})/.exec(text)?.[1];
    return name && /AC_MSG_(?:ERROR|FAILURE)/.test(text) ? [{ kind: 'link', name, role: 'host', line }] : [];
  });
}

function inMakefile(lines: string[]): WantedAtLine[] {
  let depth = 0;
  return lines.flatMap((text, index) => {
    if (/^ *ifn?(?:eq|def)\b/.test(text)) depth++;
    if (/^ *endif\b/.test(text)) depth--;
    if (depth > 0 || !/^(?:LIBS|LDLIBS|LDFLAGS|CFLAGS)[ \t]{0,20}[:+?]?=/.test(text)) return [];
    const modules = /pkg-config ([^`)]{1,300})/.exec(text)?.[1];
    const links = text.split(/[\s=]/).flatMap((word) => linkNameIn(word) ?? []);
    return [
      ...modulesIn(modules ?? ''),
      ...links.map((name): Wanted => ({ kind: 'link', name, role: 'host' })),
    ].map((wanted) => ({ ...wanted, line: index + 1 }));
  });
}
