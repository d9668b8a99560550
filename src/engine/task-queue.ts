import { unlessAborted } from "./waiting.ts";

/** Runs tasks one at a time, in the order given. */
export class TaskQueue {
  #last: Promise<unknown> = Promise.resolve();

  /** A task that is aborted before its turn rejects at once and never runs. */
  add<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const before = this.#last;
    const result = unlessAborted(before, signal).then(task);
    this.#last = result.then(
      () => {},
      () => before,
    );
    return result;
  }
}
