import { unlessAborted } from "../waiting.ts";

/** How far a scan may run ahead of the workers, in bytes. */
const limit = 64 * 2 ** 20;

/**
 * Work sent to the workers and not yet known to be done. It is awaited in the order of the rows, so
 * the failure that is reported is the earliest row's, whichever worker happened to fail first.
 */
export class Backlog {
  readonly #entries: { done: Promise<unknown>; bytes: number }[] = [];
  readonly #signal: AbortSignal;
  #bytes = 0;
  #failed = false;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  add(done: Promise<unknown>, bytes = 0): void {
    done.catch(() => (this.#failed = true));
    this.#entries.push({ done, bytes });
    this.#bytes += bytes;
  }

  /** Waits until more may be sent. */
  async room(): Promise<void> {
    while (this.#bytes > limit || this.#failed) await this.#awaitOldest();
  }

  async drain(): Promise<void> {
    while (this.#entries.length > 0) await this.#awaitOldest();
  }

  async #awaitOldest(): Promise<void> {
    const { done, bytes } = this.#entries.shift()!;
    await unlessAborted(done, this.#signal);
    this.#bytes -= bytes;
  }
}
