import type { FunctionModule, Signature } from "../../functions/signature.ts";
import type { PrintedLine } from "../printout.ts";
import { wrap, type Remote } from "../rpc.ts";
import { settlesWithin, unlessAborted } from "../waiting.ts";
import type { Executor } from "./executor.ts";
import { KeptScans } from "./kept-scans.ts";

/** How long a worker has to finish abandoned work before it counts as stuck, in milliseconds. */
const patience = 400;

/** The aggregation workers as the DuckDB worker sees them. All of them know the same functions. */
export class Pool {
  kept!: KeptScans;
  readonly #modules = new Map<string, FunctionModule>();
  #workers: Remote<Executor>[] = [];
  #signatures: Signature[] = [];
  /** For each worker, the seconds of the present task since it last sent anything. */
  #silences: number[] = [];
  readonly #onPrint: (line: PrintedLine) => void;

  constructor(onPrint: (line: PrintedLine) => void) {
    this.#onPrint = onPrint;
  }

  /** Takes new workers in place of the old, whose kept partitions went with them. */
  attach(ports: MessagePort[]): void {
    const workers = (this.#workers = ports.map((port) => wrap<Executor>(port)));
    const silences = (this.#silences = ports.map(() => 0));
    for (const [index, port] of ports.entries()) {
      port.addEventListener("message", ({ data }) => {
        silences[index] = 0;
        if (data.printed) this.#onPrint(data.printed);
      });
    }
    this.kept = new KeptScans((scan) => tell(workers, (worker) => worker.dropKept(scan)));
    for (const module of this.#modules.values()) tell(workers, (worker) => worker.define(module));
  }

  get size(): number {
    return this.#workers.length;
  }

  /** Known once `signatures` has been asked, as it is before every statement. */
  declaresOutput(name: string): boolean {
    const named = (signature: Signature) => signature.name.toLowerCase() === name.toLowerCase();
    return this.#signatures.find(named)?.output !== undefined;
  }

  /** The same index always gives the same worker, so a partition finds its kept rows. */
  worker(index = 0): Remote<Executor> {
    return this.#workers[index % this.#workers.length];
  }

  async signatures(signal: AbortSignal): Promise<Signature[]> {
    if (this.#signatures.length === 0) {
      this.#signatures = await unlessAborted(this.worker().signatures(), signal);
    }
    return this.#signatures;
  }

  async define(module: FunctionModule, signal: AbortSignal): Promise<Signature[]> {
    const [first, ...others] = this.#workers;
    this.#signatures = [];
    try {
      const signatures = await unlessAborted(first.defineAloud(module), signal);
      this.#modules.set(module.id, module);
      tell(others, (worker) => worker.define(module));
      return signatures;
    } catch (error) {
      // The first worker may yet finish a definition that was stopped.
      this.undefine(module.id);
      throw error;
    }
  }

  undefine(module: string): void {
    this.#modules.delete(module);
    this.#signatures = [];
    tell(this.#workers, (worker) => worker.undefine(module));
  }

  resumePrinting(): void {
    tell(this.#workers, (worker) => worker.resumePrinting());
  }

  /** Tells the longest silence of any worker, each second, until the function that it gives is called. */
  watch(listener: (seconds: number) => void): () => void {
    this.#silences.fill(0);
    // Ticks are counted, not time, so that a computer's sleep or a busy DuckDB is no silence.
    const timer = setInterval(() => {
      listener(Math.max(...this.#silences.map((_, index) => this.#silences[index]++)));
      tell(this.#workers, (worker) => worker.ping());
    }, 1000);
    return () => clearInterval(timer);
  }

  /** After a failed or stopped task: whether every worker is free for the next. */
  becomesIdle(): Promise<boolean> {
    return settlesWithin(Promise.all(this.#workers.map((worker) => worker.abandon())), patience);
  }
}

/** A worker takes its messages in order, so there is no need to wait for these. */
function tell(
  workers: Remote<Executor>[],
  message: (worker: Remote<Executor>) => Promise<unknown>,
) {
  void Promise.allSettled(workers.map(message));
}
