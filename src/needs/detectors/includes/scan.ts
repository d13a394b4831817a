import { folderOf } from '../../../sources/paths.js';
import { noteLimit } from '../../../sources/search-limits.js';
import type { Tree } from '../../../sources/types.js';
import { lookUp, remembered } from '../../../support/collections.js';
import { decodeText } from '../../../support/decode.js';
import { type Evidence, type Note, placeOf } from '../../../support/facts.js';
import { LimitError } from '../../../support/limits.js';
import { innermost } from '../../features.js';
import { catalogueIdOf } from '../../identify.js';
import { absentHeaders, cApi, matchesAny } from '../../knowledge.js';
import { nativeCpuFlag, noteOnNativeCpu } from '../../obstacles.js';
import { isProvided } from '../../provided.js';
import type { Clue, Feature, Native } from '../../types.js';
import type { Compilation, Findings, LibraryBound } from '../types.js';
import { cythonReferences, type Reference } from './cython.js';
import { type Directive, directivesOf, pruned } from './directives.js';
import { Locator } from './locator.js';
import { type Include, isFeatureMacro, Preprocessor } from './preprocessor.js';
import { noteOnRemovedCall } from './removed-api.js';
import { isCython, isScanned } from './scanned.js';
import { boundsOfGuard } from './version-guards.js';

/** Compilations with the same feature macros share one, so that their headers are read once. */
interface Pass {
  preprocessor: Preprocessor;
  visited: Set<string>;
}

interface Context extends Pass {
  folders: string[];
  depth: number;
  /** The file is included under an `#if`, which may test macros of headers that we have not read. */
  conditional: boolean;
  isForAllSystems: boolean;
}

/** Follows sources through the release's own headers, and collects what they want from outside. */
export class Scan {
  readonly clues: Clue[] = [];
  readonly bounds: LibraryBound[] = [];
  /** The headers among the clues that are included with quotes, and under no condition. */
  readonly quoted = new Set<Clue>();
  readonly unsupportedSystems: Native['unsupportedSystems'] = [];
  /** Faults that will break the build or the import. */
  readonly notes: Note[] = [];
  /** The files that the default build reads, each with the place that first led to it. */
  readonly reached = new Map<string, Evidence>();
  /** What Cython sources include or cimport under no condition, and the release should have but lacks. */
  readonly missingFiles: Findings['missingFiles'] = [];
  /** Cython sources that ask to be compiled as C++. */
  readonly cxxSources = new Set<string>();
  /** Sources that `# distutils:` lines add. */
  readonly addedSources: string[] = [];
  private readonly locator: Locator;
  private readonly passes = new Map<string, Pass>();
  private readonly featureKeys = new Map<Compilation, string>();
  private readonly directives = new Map<string, Directive[]>();
  private readonly references = new Map<string, Reference[]>();
  private work = 0;

  /** `compiledFolders` hold the sources of all compilations. */
  constructor(
    private readonly tree: Tree,
    private readonly compiledFolders: Set<string>,
  ) {
    this.locator = new Locator(tree);
  }

  source(path: string, compilation: Compilation, isCxx: boolean): void {
    const context = this.contextOf(compilation, isCxx);
    context.visited.delete(path);
    this.visit(path, compilation.evidence, compilation.feature, context);
    const declarations = path.replace(/\.py(x(\.\w+)?)?$/, '.pxd');
    if (this.tree.has(declarations))
      this.visit(declarations, compilation.evidence, compilation.feature, context);
  }

  snippet(text: string, evidence: Evidence, compilation: Compilation): void {
    this.readC(
      directivesOf(text),
      evidence,
      compilation.feature,
      this.contextOf(compilation, compilation.cxx === true),
    );
  }

  private contextOf(compilation: Compilation, isCxx: boolean): Context {
    const { macros, feature, includeFolders } = compilation;
    const features = remembered(this.featureKeys, compilation, () =>
      JSON.stringify([[...macros].filter(([name]) => isFeatureMacro(name)), feature]),
    );
    const pass = remembered(this.passes, `${isCxx} ${features}`, () => ({
      preprocessor: new Preprocessor(isCxx),
      visited: new Set<string>(),
    }));
    pass.preprocessor.buildMacros = macros;
    return {
      ...pass,
      folders: includeFolders,
      depth: 0,
      conditional: false,
      isForAllSystems: compilation.isForAllSystems === true,
    };
  }

  private visit(path: string, from: Evidence, feature: Feature | undefined, outer: Context): void {
    if (outer.visited.has(path)) return;
    if (outer.depth >= this.tree.limits.nesting) {
      noteLimit(this.tree, path, 'nesting');
      return;
    }
    outer.visited.add(path);
    if (feature?.byDefault !== false && !this.reached.has(path)) this.reached.set(path, from);
    if (!isScanned(path)) return;
    const context = {
      ...outer,
      depth: outer.depth + 1,
      isForAllSystems: outer.isForAllSystems && !isCython(path),
    };
    if (isCython(path)) {
      for (const reference of this.parsed(this.references, path, cythonReferences)) {
        this.follow(path, reference, innermost(feature, reference.feature).feature, context);
      }
    } else {
      this.readC(
        this.parsed(this.directives, path, (text) => pruned(directivesOf(text))),
        { file: path, line: 1 },
        feature,
        context,
      );
    }
  }

  private parsed<T>(cache: Map<string, T[]>, path: string, parse: (text: string) => T[]): T[] {
    const items = cache.get(path) ?? parse(decodeText(this.tree.excerpt(path) ?? Buffer.alloc(0)).text);
    this.spend(path, items.length);
    cache.set(path, items);
    return items;
  }

  private spend(file: string, steps: number): void {
    this.work += steps;
    if (this.work > this.tree.limits['evaluator-steps'])
      throw new LimitError(file, 'evaluator-steps', this.tree.limits);
  }

  private report(clue: Pick<Clue, 'kind' | 'name'>, evidence: Evidence, feature: Feature | undefined): Clue {
    this.spend(evidence.file, 50);
    const reported: Clue = { ...clue, role: 'host', evidence, ...innermost(feature) };
    this.clues.push(reported);
    return reported;
  }

  private readC(
    directives: Directive[],
    start: Evidence,
    feature: Feature | undefined,
    context: Context,
  ): void {
    const at = (line: number): Evidence =>
      start.line === undefined ? start : { ...start, line: start.line + line - 1 };
    context.preprocessor.read(directives, feature, {
      include: (include) =>
        this.include(
          include,
          at(include.line),
          include.conditional ? { ...context, conditional: true } : context,
        ),
      versionError: (condition, message, line) => {
        this.spend(start.file, 50);
        this.bounds.push(...boundsOfGuard(condition, message, at(line)));
      },
      call: (name, line) => {
        if (feature?.byDefault !== false && !context.conditional)
          this.notes.push(...noteOnRemovedCall(name, at(line)));
      },
    });
  }

  private include(
    { name, quoted, feature }: Pick<Include, 'name' | 'quoted' | 'feature'>,
    evidence: Evidence,
    context: Context,
  ): void {
    const clue = { kind: 'header', name } as const;
    const near = quoted ? this.locator.within(name, [folderOf(evidence.file)]) : undefined;
    if (near === undefined && isProvided(clue)) {
      if (context.isForAllSystems && !context.conditional && !feature)
        this.noteSystemsWithout(name, evidence);
      return;
    }
    this.spend(evidence.file, 5);
    const path = near ?? this.locator.onPath(name, context.folders) ?? this.guess(name, evidence.file);
    if (path === undefined) {
      const reported = this.report(clue, evidence, feature);
      if (quoted && !context.conditional && !isCython(evidence.file)) this.quoted.add(reported);
    } else if (feature?.byDefault !== false || context.depth < 3)
      this.visit(path, evidence, feature, context);
  }

  private noteSystemsWithout(header: string, evidence: Evidence): void {
    for (const system of ['windows', 'macos'] as const) {
      const isNew = !this.unsupportedSystems.some((each) => each.system === system);
      // A release may bring its own stand-in.
      if (
        isNew &&
        matchesAny(absentHeaders()[system], header) &&
        !this.locator.anywhere(header, evidence.file)
      ) {
        this.unsupportedSystems.push({ system, evidence });
      }
    }
  }

  /** A copy of a known library's header counts only where sources get compiled: it may be there for Windows. */
  private guess(name: string, from: string): string | undefined {
    const path = this.locator.anywhere(name, from);
    if (path === undefined) return undefined;
    if (catalogueIdOf({ kind: 'header', name }) === undefined) return path;
    const root = path.slice(0, -name.length - 1).replace(/\/?include$/, '');
    return [folderOf(path), root, `${root}/src`].some((folder) => this.compiledFolders.has(folder))
      ? path
      : undefined;
  }

  private follow(
    file: string,
    { kind, value, line }: Reference,
    feature: Feature | undefined,
    context: Context,
  ): void {
    const evidence = { file, line };
    if (kind === 'header') {
      this.include({ name: value, quoted: true, feature }, evidence, context);
    } else if (kind === 'code') {
      this.readC(directivesOf(value), evidence, feature, context);
    } else if (kind === 'import') {
      this.notes.push({
        code: 'cython-import',
        message: `${placeOf(evidence)} imports ${value}, which only cimport can reach, so the compiled module may fail on import. Take a newer release, or patch it to cimport.`,
      });
    } else if (kind === 'distutils') {
      this.configure(value, evidence, feature);
    } else if (kind === 'include' || !/^(libc|libcpp|cpython|posix|cython)\b/.test(value)) {
      const stem = value.replace(/^\.+/, '').replaceAll('.', '/');
      const names = kind === 'include' ? [value] : [`${stem}.pxd`, `${stem}/__init__.pxd`];
      const [path] = names.flatMap(
        (name) => this.locator.within(name, [folderOf(file)]) ?? this.locator.anywhere(name, file) ?? [],
      );
      if (path) this.visit(path, evidence, feature, context);
      else if (!feature && (kind === 'include' || this.isOwnModule(value, file)))
        this.missingFiles.push({ path: names[0] ?? value, evidence });
      else if (kind === 'cimport')
        for (const name of lookUp(cApi().cimported, value.split('.', 1)[0] ?? '') ?? [])
          this.include({ name, quoted: false, feature }, evidence, context);
    }
  }

  /** A dotted name directly inside the package of `file`, which has no `__init__.pxd` that could declare it. */
  private isOwnModule(name: string, file: string): boolean {
    const folder = folderOf(file);
    const parent = folderOf(name.replaceAll('.', '/'));
    return (
      /^\w/.test(parent) &&
      `/${folder}`.endsWith(`/${parent}`) &&
      !this.tree.has(`${folder}/__init__.pxd`) &&
      !this.tree.isFolder(`${folder}/${name.split('.').at(-1)}`)
    );
  }

  /** A line such as `# distutils: libraries = z png`. */
  private configure(setting: string, evidence: Evidence, feature: Feature | undefined): void {
    const [key, ...values] = setting.match(/[^\s=,[\]'"]+/g) ?? [];
    if (key === 'language' && values[0] === 'c++') this.cxxSources.add(evidence.file);
    const flag = nativeCpuFlag([setting]);
    if (flag) this.notes.push(noteOnNativeCpu(flag, evidence));
    for (const name of values) {
      if (key === 'sources' && this.tree.has(name)) this.addedSources.push(name);
      if (key === 'libraries') this.report({ kind: 'link', name }, evidence, feature);
    }
  }
}
