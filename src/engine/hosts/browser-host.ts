import wasmUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import aggregationUrl from "../workers/aggregation-worker.ts?script-url";
import databaseUrl from "../workers/database-worker.ts?script-url";
import readersUrl from "../workers/file-readers.ts?script-url";
import { download } from "./download.ts";
import { workersFor, type Host, type ScriptName } from "./host.ts";
import { Sandbox } from "./sandbox.ts";

/** Set by the build. A server that compresses the file does not tell its whole size. */
declare const DUCKDB_WASM_BYTES: number;

const scriptUrls: Record<ScriptName, string> = {
  "database-worker": databaseUrl,
  "aggregation-worker": aggregationUrl,
  "file-readers": readersUrl,
};

async function loadScript(name: ScriptName): Promise<string> {
  return (await download(scriptUrls[name])).text();
}

/** The page fetches everything, because the sandbox can fetch nothing. */
export function browserHost(): Host {
  const crashListeners = new Set<(cause: string) => void>();
  let sandbox: Sandbox | undefined;

  function close() {
    sandbox?.close();
    sandbox = undefined;
  }

  function crash() {
    close();
    for (const listener of [...crashListeners]) listener("it most likely ran out of memory");
  }

  return {
    workerCount: workersFor(navigator.hardwareConcurrency),
    loadWasm(onProgress) {
      const report = (bytes: number) =>
        onProgress({ step: "Loading DuckDB", share: Math.min(1, bytes / DUCKDB_WASM_BYTES) });
      report(0);
      return download(wasmUrl, report);
    },
    loadScript,
    shareable: async (blob) => blob,
    async startWorker(name, onCrash) {
      const script = await loadScript(`${name}-worker`);
      const worker = (sandbox ??= new Sandbox(crash)).startWorker(script);
      const listener = (cause: string) => onCrash(cause);
      crashListeners.add(listener);
      return {
        port: worker.port,
        terminate() {
          if (crashListeners.delete(listener)) worker.terminate();
        },
      };
    },
    close,
  };
}
