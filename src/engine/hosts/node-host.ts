import { availableParallelism } from "node:os";
import { MessageChannel, Worker } from "node:worker_threads";
import { workersFor, type Host, type ScriptName } from "./host.ts";
import { readScript, readWasm } from "./node-files.ts";

/**
 * Makes a thread look enough like a web worker. Hiding `process` from the script keeps DuckDB away
 * from Node's file system, and what users' functions print stays out of a command's results.
 */
const asWebWorker = (script: string) => `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = globalThis;
  globalThis.addEventListener = parentPort.addEventListener.bind(parentPort);
  globalThis.console = new console.Console(process.stderr);
  ((process) => {${script}
  })();`;

const readSize = 8 * 2 ** 20;

const scripts: Partial<Record<ScriptName, Promise<string>>> = {};
let wasm: Promise<WebAssembly.Module> | undefined;

function loadScript(name: ScriptName): Promise<string> {
  return (scripts[name] ??= readScript(name));
}

export function nodeHost(workerCount: number = workersFor(availableParallelism())): Host {
  return {
    workerCount,
    loadWasm: () => (wasm ??= readWasm().then((bytes) => WebAssembly.compile(bytes))),
    loadScript,
    // Node cannot send a blob that is backed by a file to another thread.
    async shareable(blob, signal) {
      const parts: Blob[] = [];
      for (let start = 0; start < blob.size; start += readSize) {
        signal.throwIfAborted();
        parts.push(new Blob([await blob.slice(start, start + readSize).arrayBuffer()]));
      }
      const copy = new Blob(parts);
      if (copy.size === blob.size) return copy;
      throw new Error(`Only ${copy.size} of a file's ${blob.size} bytes could be read. Try again.`);
    },
    async startWorker(name, onCrash) {
      const script = asWebWorker(await loadScript(`${name}-worker`));
      const worker = new Worker(script, { eval: true, execArgv: [] });
      const { port1, port2 } = new MessageChannel();
      worker.postMessage(port2, [port2]);

      let cause = "it exited";
      const crash = () => onCrash(cause);
      worker.on("error", (error: NodeJS.ErrnoException | undefined) => {
        cause = error?.code === "ERR_WORKER_OUT_OF_MEMORY" ? "it ran out of memory" : String(error);
      });
      worker.on("exit", crash);
      return {
        port: port1 as unknown as MessagePort,
        terminate: () => void worker.off("exit", crash).terminate(),
      };
    },
    close() {},
  };
}
