import { Cluster, type Task } from "./cluster.ts";
import type { Printout, Progress, TaskOptions } from "./engine.ts";
import type { Host } from "./hosts/host.ts";
import { TaskQueue } from "./task-queue.ts";
import { unlessAborted } from "./waiting.ts";

/** Gives each task, in its turn, a sound cluster: started, repaired or replaced as need be. */
export class Supervisor {
  /** What a new cluster must do to stand in for the old one, by what it brings back. */
  readonly replay = new Map<string, Task<unknown>>();
  readonly restartListeners = new Set<() => void>();
  readonly printListeners = new Set<(printout: Printout) => void>();

  readonly #host: Host;
  readonly #queue = new TaskQueue();
  readonly #closing = new AbortController();
  #cluster?: Cluster;
  #everStarted = false;
  #preparing?: Promise<Cluster>;
  #preparation?: Progress;
  /** Every task in the queue hears how the engine's start is going, not only the first. */
  readonly #waiting = new Set<TaskOptions>();

  constructor(host: Host) {
    this.#host = host;
    this.#prepareAhead();
  }

  run<T>(task: Task<T>, { signal, onProgress }: TaskOptions = {}): Promise<T> {
    const options = { signal, onProgress };
    this.#waiting.add(options);
    if (this.#preparation) onProgress?.(this.#preparation);
    const result = this.#queue.add(async () => {
      const cluster = await unlessAborted(this.#prepare(), signal);
      this.#waiting.delete(options);
      try {
        return await cluster.run(task, options);
      } finally {
        // An endless loop must end now, not when the next task comes.
        this.#prepareAhead();
      }
    }, signal);
    return result.finally(() => this.#waiting.delete(options));
  }

  replaceWorkers(): Promise<void> {
    return this.run(async () => this.#cluster?.dismissAggregators());
  }

  close(): void {
    this.#closing.abort(new Error("The engine has been closed."));
    this.#cluster?.end(this.#closing.signal.reason);
    this.#host.close();
  }

  /** If this fails, the next task tries again and reports it. */
  #prepareAhead(): void {
    this.#prepare().catch(() => {});
  }

  async #prepare(): Promise<Cluster> {
    if (!this.#preparing && this.#cluster?.sound) return this.#cluster;
    return (this.#preparing ??= this.#repairOrReplace().finally(() => {
      this.#preparing = this.#preparation = undefined;
    }));
  }

  async #repairOrReplace(): Promise<Cluster> {
    if (this.#cluster && (await this.#cluster.repair())) return this.#cluster;
    this.#closing.signal.throwIfAborted();
    this.#cluster?.end();

    const cluster = (this.#cluster = new Cluster(this.#host, (printout) => {
      for (const listener of this.printListeners) listener(printout);
    }));
    const report = (progress: Progress) => {
      this.#preparation = progress;
      for (const { onProgress } of this.#waiting) onProgress?.(progress);
    };
    try {
      await cluster.start(report);
    } catch (error) {
      cluster.end();
      this.#closing.signal.throwIfAborted();
      throw error;
    }

    for (const [key, task] of this.replay) {
      report({ step: "Restarting the engine" });
      try {
        await cluster.run(task);
      } catch {
        // Say, a file that has since changed on disk. Queries will report its table as missing.
        this.replay.delete(key);
        if (!(await cluster.repair())) return this.#repairOrReplace();
      }
    }
    if (this.#everStarted) for (const listener of this.restartListeners) queueMicrotask(listener);
    this.#everStarted = true;
    return cluster;
  }
}
