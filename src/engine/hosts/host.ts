import type { Progress } from "../engine.ts";

export type WorkerName = "database" | "aggregation";

/** Each is bundled from the file of that name in `workers/`. */
export type ScriptName = `${WorkerName}-worker` | "file-readers";

/** DuckDB's Wasm, in whichever form the host can hand to a worker most cheaply. */
export type Wasm = Blob | WebAssembly.Module;

export interface RunningWorker {
  /** The other end of the port that the worker gets as its first message. */
  port: MessagePort;
  terminate(): void;
}

/** All that differs between the browser and Node. Both run the same scripts. */
export interface Host {
  /** How many aggregation workers to run. */
  workerCount: number;
  loadWasm(onProgress: (progress: Progress) => void): Promise<Wasm>;
  loadScript(name: ScriptName): Promise<string>;
  /** The same bytes, in a blob that can be sent to a worker. */
  shareable(blob: Blob, signal: AbortSignal): Promise<Blob>;
  /** `onCrash` is called if the worker ends other than by `terminate`. */
  startWorker(name: WorkerName, onCrash: (cause: string) => void): Promise<RunningWorker>;
  close(): void;
}

/** A worker for each core, up to the point where more would sit idle in nearly every notebook. */
export function workersFor(cores: number): number {
  return Math.max(1, Math.min(cores, 8));
}
