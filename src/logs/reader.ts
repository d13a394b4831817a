import type { LineReader } from './lines.js';
import { logRules, type ProblemPattern } from './rules.js';
import { exceptionLine, reportCues, TestReport, titleCue } from './test-report.js';
import type { LogLine, LogReport, Problem, ProblemKind, Stage } from './types.js';

const tracebackCues = ['Traceback (most recent', 'while loading conftest'];
/** A module that is being imported, in Python's tracebacks and in pytest's. */
const frames = [
  /File "(?<file>[^"]+)", line (?<line>\d+), in <module>/,
  /^(?<file>\S+):(?<line>\d+): in <module>$/,
];

/** Bounds on what a hostile log can make us keep or read closely. */
const mostOfAKind = 200;
const mostLinesOfAProblem = 3;
const longestTraceback = 400;
const mostFollowedLines = 200_000;

/** Turns the lines of a log, in order, into problems. */
export class LogReader implements LineReader {
  readonly #rules = logRules();
  readonly #cues = [
    ...this.#rules.stages.keys(),
    ...this.#rules.problems.keys(),
    ...reportCues,
    ...tracebackCues,
  ];
  readonly #cuesButTitles = this.#cues.filter((cue) => cue !== titleCue);
  #stage: Stage = 'build';
  #tests = new TestReport();
  #problems = new Map<ProblemKind, Map<string, Problem>>();
  #tolerated: Problem[] = [];
  /** The pattern whose heading the last lines followed. */
  #list: { pattern: ProblemPattern; heading: LogLine } | undefined;
  #traceback: { start: number } | undefined;
  #importing: string[] = [];
  #followedLines = 0;

  get cues(): readonly string[] {
    return this.#tests.wantsTitles ? this.#cues : this.#cuesButTitles;
  }

  wantsEveryLine(): boolean {
    const isFollowing = this.#list !== undefined || this.#traceback !== undefined;
    return this.#tests.wantsNextLine || (isFollowing && this.#followedLines < mostFollowedLines);
  }

  take(line: LogLine, cues: readonly string[], linesAbove: () => LogLine[]): void {
    if (this.#list || this.#traceback) this.#followedLines++;
    if (this.#list && this.#takeListItem(line)) return;
    const isReport = this.#tests.isOpen;
    if (isReport) this.#enter('tests');
    else if (cues.length > 0) this.#noteStage(line, cues);
    this.#noteFrame(line, cues);
    if (!this.#tests.take(line)) return;
    const isKnown = this.#applyPatterns(line, cues, linesAbove);
    if (!exceptionLine.test(line.text)) return;
    if (this.#traceback && !isReport && !isKnown)
      this.#add({ kind: this.#stage === 'import' ? 'import' : 'error' }, null, [line]);
    this.#traceback = undefined;
    this.#importing = [];
  }

  /** Says whether the line shows a problem of a known kind. */
  #applyPatterns(line: LogLine, cues: readonly string[], linesAbove: () => LogLine[]): boolean {
    if (cues.length === 0) return false;
    const found = cues
      .flatMap((cue) => this.#rules.problems.get(cue) ?? [])
      .filter(({ match }) => match.test(line.text));
    const specific = found.filter(({ kind }) => kind !== 'error');
    for (const pattern of specific.length > 0 ? specific : found) {
      if (pattern.list) this.#list = { pattern, heading: line };
      else if (!pattern.above) this.#add(pattern, pattern.match.exec(line.text), [line]);
      else if (!this.#problems.has(pattern.kind))
        this.#add(pattern, null, [
          ...linesAbove()
            .filter(({ text }) => text)
            .slice(-mostLinesOfAProblem),
          line,
        ]);
    }
    return specific.length > 0;
  }

  report(lastLines: LogLine[]): LogReport {
    return {
      problems: this.#all(),
      tolerated: this.#tolerated,
      tests: this.#tests.result,
      stage: this.#stage,
      lastLines,
    };
  }

  #all(): Problem[] {
    const firstLine = ({ lines }: Problem): number => lines[0]?.number ?? 0;
    return [...this.#problems.values()]
      .flatMap((ofKind) => [...ofKind.values()])
      .sort((a, b) => firstLine(a) - firstLine(b));
  }

  #takeListItem(line: LogLine): boolean {
    const item = this.#list?.pattern.list?.exec(line.text);
    if (this.#list && item) this.#add(this.#list.pattern, item, [this.#list.heading, line]);
    else this.#list = undefined;
    return Boolean(item);
  }

  #noteStage({ text }: LogLine, cues: readonly string[]): void {
    const mark = cues
      .flatMap((cue) => this.#rules.stages.get(cue) ?? [])
      .find(({ match }) => match.test(text));
    if (mark) this.#enter(mark.stage);
  }

  /** A builder that goes on to the next stage has got past what it complained of. */
  #enter(stage: Stage): void {
    // What looks like an import check while tests run is a test's own output.
    if (stage === this.#stage || (stage === 'import' && this.#stage === 'tests' && !this.#hasPassed()))
      return;
    if (this.#stage === 'build') this.#tolerated = this.#all();
    this.#problems = new Map();
    this.#stage = stage;
  }

  #hasPassed(): boolean {
    return this.#tests.result?.failed === 0;
  }

  #noteFrame({ text, number }: LogLine, cues: readonly string[]): void {
    if (cues.some((cue) => tracebackCues.includes(cue))) {
      this.#traceback = { start: number };
      this.#importing = [];
    }
    if (number > (this.#traceback?.start ?? number) + longestTraceback) this.#traceback = undefined;
    if ((!this.#traceback && !this.#tests.isOpen) || !text.includes('in <module>')) return;
    const { file, line } = frames.map((frame) => frame.exec(text)?.groups).find(Boolean) ?? {};
    if (file === undefined) return;
    // This is how `python -c "import x"` fails, whichever builder ran it.
    const isCommand = file === '<string>' && line === '1' && number === (this.#traceback?.start ?? 0) + 1;
    if (isCommand && !this.#tests.isOpen) this.#enter('import');
    if (this.#importing.length < longestTraceback) this.#importing.push(file);
  }

  #add(
    pattern: Pick<ProblemPattern, 'kind' | 'name' | 'detail' | 'remedy'>,
    match: RegExpExecArray | null,
    lines: LogLine[],
  ): void {
    const name = (pattern.name ?? '{name}').replace('{name}', () => match?.groups?.name ?? '');
    const isDownload = pattern.kind === 'outside' && name === 'network' && this.#stage === 'build';
    const problem: Problem = {
      kind: isDownload ? 'download' : pattern.kind,
      name: isDownload ? '' : name,
      detail: match?.groups?.detail ?? pattern.detail,
      stage: this.#stage,
      lines,
      importing: [...this.#importing],
      remedy: pattern.remedy?.map((word) => word.replace('{name}', name)),
    };
    if (this.#tests.addCause(problem)) return;
    const ofKind = this.#problems.get(problem.kind) ?? new Map<string, Problem>();
    this.#problems.set(problem.kind, ofKind);
    const earlier = ofKind.get(problem.name);
    if (!earlier && ofKind.size < mostOfAKind) ofKind.set(problem.name, problem);
    const isNew = ({ text }: LogLine): boolean => !earlier?.lines.some((line) => line.text === text);
    if (earlier && earlier.lines.length < mostLinesOfAProblem) earlier.lines.push(...lines.filter(isNew));
  }
}
