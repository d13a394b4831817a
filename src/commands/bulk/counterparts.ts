import { groupBy } from '../../support/collections.js';

/** Spacing and quotes differ between authors, and mean nothing. */
export function withoutSpacing(line: string): string {
  return line.replace(/[\s"']/g, '');
}

/** Finds the lines of our generated text in a person's file. Lines go by their index on both sides. */
export class Counterparts {
  readonly #ours: readonly string[];
  readonly #words: { ours: string[][]; theirs: string[][] };
  readonly #inOurs: Map<string, number[]>;
  readonly #inTheirs: Map<string, number[]>;
  readonly #likeliest = [0];

  constructor(ours: readonly string[], theirs: readonly string[]) {
    const places = (lines: readonly string[]): Map<string, number[]> =>
      groupBy(lines.keys(), (index) => withoutSpacing(lines[index] ?? ''));
    this.#ours = ours;
    this.#words = { ours: ours.map(wordsOf), theirs: theirs.map(wordsOf) };
    [this.#inOurs, this.#inTheirs] = [places(ours), places(theirs)];
  }

  /** The same line. One that we repeat has a counterpart only if they repeat it as often. */
  same(index: number): number | undefined {
    const line = withoutSpacing(this.#ours[index] ?? '');
    const [ours = [], theirs = []] = [this.#inOurs.get(line), this.#inTheirs.get(line)];
    return line !== '' && ours.length === theirs.length ? theirs[ours.indexOf(index)] : undefined;
  }

  /** The lines that open with the words which tell ours from the rest of our text, such as `Summary:` or `- lxml`. */
  onSubjectOf(index: number): number[] {
    const { ours, theirs } = this.#words;
    const words = ours[index] ?? [];
    const shared = (others: string[]): number => {
      const end = words.findIndex((word, position) => word !== others[position]);
      return end < 0 ? words.length : end;
    };
    const common = ours.reduce(
      (most, line, other) => (other === index ? most : Math.max(most, shared(line))),
      0,
    );
    return theirs.flatMap((line, place) => (shared(line) > common ? [place] : []));
  }

  /** Just after the nearest earlier line that the person has in some form. */
  likeliestPlace(index: number): number {
    for (let earlier = this.#likeliest.length - 1; earlier < index; earlier++) {
      const place = this.same(earlier) ?? this.onSubjectOf(earlier).at(-1);
      this.#likeliest.push(place === undefined ? (this.#likeliest.at(-1) ?? 0) : place + 1);
    }
    return this.#likeliest[index] ?? 0;
  }

  /** Whether the person has neither the line, nor another that stands in its very place. */
  lacks(index: number): boolean {
    const [before, after] = [this.same(index - 1), this.same(index + 1)];
    const isRewritten = before !== undefined && after === before + 2;
    return !isRewritten && !this.#inTheirs.has(withoutSpacing(this.#ours[index] ?? ''));
  }

  /** Whether the person has this line more often than we had it. */
  hasAdded(line: string): boolean {
    const count = (places: Map<string, number[]>): number => places.get(withoutSpacing(line))?.length ?? 0;
    return count(this.#inTheirs) > count(this.#inOurs);
  }
}

/** A comment counts as one word, so that it is the subject of nothing else. */
function wordsOf(line: string): string[] {
  return line.match(/#.*|\w[\w.-]*/g) ?? [];
}
