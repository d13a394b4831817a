// Follows what pytest and unittest print once their tests have run: a section for each failure, then the counts.

import type { LogLine, Problem, TestFailure, TestResult } from './types.js';

/** One failure's part of a report. */
interface Section {
  error: LogLine;
  causes: Problem[];
  /** The error is the first of a run of lines, and the last run counts. */
  isInError: boolean;
  /** Its title stands in for the error, until a line says more. */
  hasOnlyTitle?: boolean;
  /** It came after `mostFailures` others, and is not kept. */
  isSurplus?: boolean;
}

export const titleCue = '________';
export const reportCues = [
  '========',
  titleCue,
  ' passed in ',
  ' passed, ',
  'collected ',
  ' tests in ',
  ' test in ',
  ': test: plugin ',
];

/** Past these, a report is known by its counts alone. */
const mostFailures = 2000;
const mostLines = 200_000;
const mostCauses = 10;

const banner = /^=+ (.+) =+$/;
const pytestTitle = /^_+ (?:ERROR (?:at \w+ of|collecting) )?(?!_ )(.+) _+$/;
const pytestFailure = /^(?:FAILED|ERROR|.*?SUBFAIL\S*) ([^\s:]+\.\w+)(?:::([^\s[]+(?:\[.*?\])?))?(?: - .*)?$/;
const pytestCounts = /^(?:=+ )?((?:\d+ [a-z ]+, )*\d+ [a-z ]+) in [\d.]+ ?s/;
const unittestRuler = '='.repeat(70);
const unittestTitle = /^(?:FAIL|ERROR): (\S+) \(([\w.]+)\)/;
/** pybuild goes on to the next Python, whose run may pass. */
const failedForOnePython = /^E: pybuild .*: test: plugin \w+ failed/;
/** The line that ends a traceback. */
export const exceptionLine =
  /^\s*(?:E +)?(?:\w+\.)*(?:[A-Z]\w*)?(?:Error|Exception|Warning|Exit|Configured|NotFound|Failed)(?::|$)/;

export class TestReport {
  /** The last run that ended. A suite may print runs of its own inside its report. */
  result: TestResult | undefined;
  #isFinal = false;
  #isOpen = false;
  #isAfterRuler = false;
  #linesRead = 0;
  #collected = 0;
  #section: Section | undefined;
  #byTitle = new Map<string, Section[]>();
  #named: { place: TestFailure['place']; section: Section }[] = [];

  get isOpen(): boolean {
    return this.#isOpen && this.#linesRead < mostLines;
  }

  get wantsNextLine(): boolean {
    return this.isOpen || this.#isAfterRuler;
  }

  /** False where a title could only put one surplus section in place of another. */
  get wantsTitles(): boolean {
    return this.isOpen || !this.#section?.isSurplus;
  }

  /** Says whether the line may show a cause, which a listing of source code or of variables does not. */
  take(line: LogLine): boolean {
    if (this.#isOpen) this.#linesRead++;
    // Most of a report is such a listing.
    if (this.#section && /^[\s>]/.test(line.text)) {
      this.#isAfterRuler = false;
      this.#section.isInError = false;
      return false;
    }
    if (this.result?.failed && failedForOnePython.test(line.text)) this.#isFinal = true;
    // Build scripts draw such rulers too, so only the title after one opens unittest's report.
    if (this.#isAfterRuler && unittestTitle.test(line.text)) this.#isOpen = true;
    this.#isAfterRuler = line.text === unittestRuler;
    if (this.#takeCounts(line) || this.#takeHeading(line)) return false;
    const section = this.#section;
    if (!section) return true;
    const isError = /^E(?: {2}|$)/.test(line.text) || exceptionLine.test(line.text);
    const isVariable = /^\w+ += /.test(line.text);
    // `pytest.fail(pytrace=False)` prints its message with no mark.
    const isFirstText = section.hasOnlyTitle && line.text !== '' && !isVariable;
    if ((isError && !section.isInError) || isFirstText) {
      section.error = { ...line, text: line.text.replace(/^E +/, '') };
      section.hasOnlyTitle = false;
    }
    section.isInError = isError;
    return !isVariable;
  }

  /** Says whether a failure took the problem for one of its causes. */
  addCause(problem: Problem): boolean {
    const last = this.#named.at(-1)?.section;
    const section = this.#section ?? (last?.error.number === problem.lines[0]?.number ? last : undefined);
    if (section && section.causes.length < mostCauses) section.causes.push(problem);
    return section !== undefined;
  }

  #takeCounts(line: LogLine): boolean {
    if (!/^[cR=\d]/.test(line.text)) return false;
    const collected = /^(?:collecting \.\.\. )?collected (\d+) items?/.exec(line.text)?.[1];
    if (collected) this.#collected = Number(collected);
    const ran = /^Ran (\d+) tests? in /.exec(line.text)?.[1];
    const counts = pytestCounts.exec(line.text)?.[1];
    if (ran !== undefined) {
      const failed = this.#named.length;
      this.#end(line, Math.max(0, Number(ran) - failed), failed, Number(ran));
    } else if (counts !== undefined) {
      const count = (word: string): number => Number(new RegExp(`(\\d+) ${word}`).exec(counts)?.[1] ?? 0);
      const files = this.#named.filter(({ place }) => 'path' in place && place.test === undefined).length;
      const [passed, failed] = [count('passed'), count('failed') + count('error')];
      this.#end(line, passed, failed, Math.max(this.#collected, passed + failed - files));
    }
    return (collected ?? ran ?? counts) !== undefined;
  }

  #end(summary: LogLine, passed: number, failed: number, total: number): void {
    const failures = this.#named.map(({ place, section: { error, causes } }) => ({ place, error, causes }));
    const result = {
      passed,
      failed,
      total,
      failures,
      summary: { ...summary, text: summary.text.replace(/^=+ | in [\d.]+ ?s.*/g, '') },
    };
    if (!this.#isFinal) this.result = result;
    this.#named = [];
    this.#section = undefined;
    this.#isOpen = false;
  }

  #takeHeading(line: LogLine): boolean {
    const { text } = line;
    const heading = banner.exec(text)?.[1];
    if (heading !== undefined) {
      this.#section = undefined;
      this.#isOpen = /^(?:FAILURES|ERRORS|short test summary info)$/.test(heading);
      return false;
    }
    if (this.#isAfterRuler) return true;
    const title = this.#isOpen || this.#byTitle.size > 0 ? pytestTitle.exec(text)?.[1] : undefined;
    if (title !== undefined) {
      this.#isOpen = true;
      const section = this.#begin(line);
      section.hasOnlyTitle = true;
      section.isSurplus = this.#byTitle.size >= mostFailures;
      if (!section.isSurplus)
        this.#byTitle.set(title, [...(this.#byTitle.get(title) ?? []).slice(0, 50), section]);
      return true;
    }
    return this.#isOpen && (this.#takeUnittestTitle(line) || this.#takePytestFailure(line));
  }

  #takeUnittestTitle(line: LogLine): boolean {
    const [, name, id] = unittestTitle.exec(line.text) ?? [];
    if (name === undefined || id === undefined) return false;
    // Before Python 3.11 the brackets held the class alone.
    const isWhole = id.endsWith(`.${name}`) || /^(?:setUp|tearDown)/.test(name);
    const dotted = (isWhole ? id : `${id}.${name}`).replace('unittest.loader._FailedTest.', '');
    this.#name({ dotted }, this.#begin(line));
    return true;
  }

  #takePytestFailure(line: LogLine): boolean {
    const [, path, test] = (this.#section ? undefined : pytestFailure.exec(line.text)) ?? [];
    if (path === undefined || this.#named.length >= mostFailures) return false;
    // A file that cannot be collected has its path from pytest's root in the title, and from the current folder here.
    const title =
      test?.replace(/^[^[]*/, (name) => name.replaceAll('::', '.')) ??
      [...this.#byTitle.keys()].find((each) => each.endsWith(path) || path.endsWith(each));
    const section = this.#byTitle.get(title ?? '')?.shift();
    if (section) this.#name({ path, test }, section);
    else {
      // With --tb=no this line is all that there is, so the causes are looked for in it.
      const error = { ...line, text: line.text.replace(/^.*? - /, '') };
      this.#name({ path, test }, { error, causes: [], isInError: false });
    }
    return section !== undefined;
  }

  #begin(error: LogLine): Section {
    this.#section = { error, causes: [], isInError: false };
    return this.#section;
  }

  #name(place: TestFailure['place'], section: Section): void {
    if (this.#named.length < mostFailures) this.#named.push({ place, section });
  }
}
