import type { SourceOptions } from '../types.js';
import { connectionFault, stallFault } from './faults.js';

/** A transfer that brings less than this in one time-out has stalled: a trickle must not hold us for ever. */
const leastProgress = 1024;
/** After this long without a byte, the user is told what we wait for. */
export const patienceSeconds = 2;
const longestTimer = 2 ** 31 - 1;

/** Times one request. Only time spent waiting for the server counts, not our own work on what it sent. */
export class Watchdog {
  readonly #address: string;
  readonly #seconds: number;
  readonly #controller = new AbortController();
  readonly #onActivity: SourceOptions['onActivity'];
  #waited = 0;
  #received = 0;

  constructor(address: string, seconds: number, onActivity: SourceOptions['onActivity']) {
    this.#onActivity = onActivity;
    this.#address = address;
    this.#seconds = seconds;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  async wait<T>(step: Promise<T>): Promise<T> {
    const start = Date.now();
    let timer: NodeJS.Timeout | undefined;
    const reminder = setTimeout(
      () => this.#onActivity?.({ kind: 'waiting', message: `${this.#address} has not answered yet` }),
      patienceSeconds * 1000,
    );
    try {
      return await new Promise<T>((resolve, reject) => {
        const giveUp = (): void => {
          reject(stallFault(this.#address, this.#seconds));
          this.#controller.abort();
        };
        timer = setTimeout(giveUp, Math.min(longestTimer, Math.max(1, this.#seconds * 1000 - this.#waited)));
        step.then(resolve, reject);
      });
    } catch (error) {
      throw connectionFault(this.#address, error);
    } finally {
      clearTimeout(timer);
      clearTimeout(reminder);
      this.#waited += Date.now() - start;
    }
  }

  async *watch(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const iterator = body[Symbol.asyncIterator]();
    this.#waited = 0;
    for (let step = await this.wait(iterator.next()); !step.done; step = await this.wait(iterator.next())) {
      this.#received += step.value.length;
      if (this.#received >= leastProgress) [this.#received, this.#waited] = [0, 0];
      yield step.value;
    }
  }
}
