import type { Printout, Progress, TaskOptions } from "./engine.ts";
import type { Host, RunningWorker } from "./hosts/host.ts";
import { transfer, wrap, type Remote } from "./rpc.ts";
import { settlesWithin, unlessAborted } from "./waiting.ts";
import type { Driver } from "./workers/driver.ts";

export type Task<T> = (
  driver: Remote<Driver>,
  signal: AbortSignal,
  onProgress?: TaskOptions["onProgress"],
) => Promise<T>;

/** How long DuckDB has to give up a stopped task before it is given up itself, in milliseconds. */
const patience = 1400;

/** One DuckDB worker and the aggregation workers that it drives. It runs one task at a time. */
export class Cluster {
  readonly #host: Host;
  readonly #onPrint: (printout: Printout) => void;
  #database?: RunningWorker;
  #remote!: Remote<Driver>;
  #aggregators: RunningWorker[] = [];
  #state: "sound" | "doubtful" | "aggregator lost" | "ended" = "sound";
  #running?: { interruption: AbortController; onProgress?: (progress: Progress) => void };

  constructor(host: Host, onPrint: (printout: Printout) => void) {
    this.#host = host;
    this.#onPrint = onPrint;
  }

  /** False after a failure or a crash, until `repair` has succeeded. */
  get sound(): boolean {
    return this.#state === "sound";
  }

  async start(onProgress: (progress: Progress) => void): Promise<void> {
    const [wasm, ports] = await Promise.all([
      this.#host.loadWasm(onProgress),
      this.#startAggregators(),
      this.#startDatabase(),
    ]);
    onProgress({ step: "Starting DuckDB" });
    await this.run((driver) => driver.open(wasm, transfer(ports, ports)));
  }

  async run<T>(task: Task<T>, { signal, onProgress }: TaskOptions = {}): Promise<T> {
    signal?.throwIfAborted();
    if (this.#state === "ended") throw new Error("DuckDB has stopped. Run this again.");
    const interruption = new AbortController();
    const interrupt = () => interruption.abort(signal?.reason);
    signal?.addEventListener("abort", interrupt);
    this.#running = { interruption, onProgress };

    const outcome = task(this.#remote, interruption.signal, onProgress);
    try {
      return await unlessAborted(outcome, interruption.signal);
    } catch (error) {
      if (this.sound) this.#state = "doubtful";
      if (!interruption.signal.aborted || !(await this.#stop(outcome))) throw error;
      // A task that finished before it heard the stop has had its effect, so it counts as done.
      return await outcome.catch(() => Promise.reject(error));
    } finally {
      signal?.removeEventListener("abort", interrupt);
      this.#running = undefined;
    }
  }

  /** Replaces aggregation workers that are lost or stuck. False if DuckDB itself is past saving. */
  async repair(): Promise<boolean> {
    try {
      const { databaseIntact, aggregatorsIdle } = await this.run((driver) => driver.recover());
      if (!databaseIntact) return false;
      if (!aggregatorsIdle || this.#state === "aggregator lost") {
        const ports = await this.#startAggregators();
        await this.run((driver) => driver.attach(transfer(ports, ports)));
      }
      this.#state = "sound";
      return true;
    } catch {
      return false;
    }
  }

  /** Has the next `repair` replace the aggregation workers. */
  dismissAggregators(): void {
    if (this.#state !== "ended") this.#state = "aggregator lost";
  }

  /** Ends every worker. A running task rejects with `reason`. */
  end(reason?: Error): void {
    this.#state = "ended";
    this.#running?.interruption.abort(reason);
    this.#database?.terminate();
    for (const worker of this.#aggregators) worker.terminate();
  }

  /** Whether DuckDB let go of the task in time. */
  async #stop(outcome: Promise<unknown>): Promise<boolean> {
    if (this.#state === "ended") return false;
    void this.#remote.stop();
    if (await settlesWithin(outcome, patience)) return true;
    this.end();
    return false;
  }

  async #startDatabase(): Promise<void> {
    this.#database = await this.#host.startWorker("database", (cause) =>
      this.end(new Error(`The engine crashed: ${cause}. Try fewer rows or groups.`)),
    );
    if (this.#state === "ended") return this.end();
    this.#remote = wrap(this.#database.port);
    // Progress comes as plain messages. A Comlink callback would let the worker call into the page.
    this.#database.port.addEventListener("message", ({ data }) => {
      if (data.progress) this.#running?.onProgress?.(data.progress);
      if (data.printout) this.#onPrint(data.printout);
    });
    this.#database.port.start();
  }

  async #startAggregators(): Promise<MessagePort[]> {
    for (const worker of this.#aggregators) worker.terminate();
    const onCrash = (cause: string) => {
      this.dismissAggregators();
      this.#running?.interruption.abort(
        new Error(`A worker that runs functions crashed: ${cause}. It has been replaced.`),
      );
    };
    this.#aggregators = await Promise.all(
      Array.from({ length: this.#host.workerCount }, () =>
        this.#host.startWorker("aggregation", onCrash),
      ),
    );
    if (this.#state === "ended") this.end();
    return this.#aggregators.map((worker) => worker.port);
  }
}
