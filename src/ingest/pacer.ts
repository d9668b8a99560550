import type { TaskOptions } from "../values/task.ts";
import type { FileSource } from "./bytes/source.ts";
import type { NamedFile } from "./request.ts";

/** How long a load runs before it yields to the event loop, in milliseconds. */
const timeSlice = 100;

/** Reports a load's progress over all its files, and yields now and then so that it can be stopped. */
export class Pacer {
  readonly #totalBytes: number = 0;
  readonly #bytesBefore = new Map<NamedFile, number>();
  readonly #options: TaskOptions;
  #step: string;
  #pausedAt = performance.now();

  constructor(files: NamedFile[], options: TaskOptions) {
    for (const file of files) {
      this.#bytesBefore.set(file, this.#totalBytes);
      this.#totalBytes += file.blob.size;
    }
    this.#options = options;
    this.#step = `Reading ${files.length === 1 ? files[0].name : `${files.length} files`}`;
  }

  announce(step: string): void {
    this.#step = step;
  }

  paceOf(file: NamedFile): FileSource["pace"] {
    const { signal, onProgress } = this.#options;
    return async (share) => {
      if (share !== undefined) {
        const done = (this.#bytesBefore.get(file) ?? 0) + Math.min(1, share) * file.blob.size;
        onProgress?.({ step: this.#step, share: done / this.#totalBytes });
      }
      if (performance.now() - this.#pausedAt > timeSlice) {
        await new Promise((resolve) => setTimeout(resolve));
        this.#pausedAt = performance.now();
      }
      signal?.throwIfAborted();
    };
  }
}
