import type * as blocking from "@duckdb/duckdb-wasm/blocking";
import {
  callTextFunction,
  idOfTextFunction,
  type TextFunction,
  type WasmHeap,
} from "./text-functions.ts";

/** One of DuckDB-Wasm's blocking builds. Node and browsers each need their own. */
export interface DuckDbBuild {
  createDuckDB(
    bundles: blocking.DuckDBBundles,
    logger: blocking.Logger,
    runtime: blocking.DuckDBRuntime,
  ): Promise<blocking.DuckDBBindings>;
  DEFAULT_RUNTIME: blocking.DuckDBRuntime;
}

export type Bindings = blocking.DuckDBBindingsBase;

/** How long DuckDB works on a query before it hands control back, in milliseconds. */
export const timeSlice = 40;

/**
 * Starts DuckDB from `duckdb-eh.wasm`. It gets the default runtime, which has no files or network.
 */
export async function startBindings(
  build: DuckDbBuild,
  wasm: BufferSource | WebAssembly.Module,
  onProgress: (share: number) => void,
): Promise<Bindings> {
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
  const host: blocking.DuckDBRuntime = {
    ...build.DEFAULT_RUNTIME,
    callScalarUDF: (wasm, response, id, layoutAt, layoutSize, addressesAt) =>
      callTextFunction(
        wasm as unknown as WasmHeap,
        response,
        id,
        layoutAt,
        layoutSize,
        addressesAt,
      ),
    progressUpdate: (_done, percentage) => onProgress(percentage / 100),
  };
  const nowhere = { mainModule: "", mainWorker: "" };
  const bindings = await build.createDuckDB({ mvp: nowhere, eh: nowhere }, { log() {} }, host);

  await new Promise((resolve, reject) => {
    // The bindings would fetch the Wasm by its address, and a sandboxed worker cannot fetch.
    Object.assign(bindings, {
      instantiateWasm(imports: WebAssembly.Imports, done: (...loaded: unknown[]) => void) {
        globalThis.DUCKDB_RUNTIME = host;
        WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
        return {};
      },
    });
    bindings.instantiate(() => {}).then(resolve, reject);
  });
  // Given any `query` settings at all, the bindings would round BIGINTs to doubles.
  bindings.open({ query: { queryPollingInterval: timeSlice, castBigIntToDouble: false } });
  return bindings as Bindings;
}

/** The parts of DuckDB-Wasm's Emscripten module that we call. */
interface WasmModule extends WasmHeap {
  stackSave(): number;
  stackAlloc(bytes: number): number;
  stackRestore(pointer: number): void;
  ccall(name: string, returns: null, types: string[], args: (number | string)[]): void;
}

const statusOfRetry = 256;

/**
 * Like the bindings' `fetchQueryResults`, but without copying: the bytes lie in DuckDB's memory
 * until its next call. Null means "not ready yet", and an empty array is the end of the result.
 * This relies on the internals of DuckDB-Wasm, which is why package.json pins its version.
 */
export function borrowBatch(bindings: Bindings, connection: number): Uint8Array | null {
  return callDuckDb(bindings, "duckdb_web_query_fetch_results", connection);
}

/** Like the bindings' `createScalarFunction`, which needs the Arrow library that we leave out. */
export function registerTextFunction(
  bindings: Bindings,
  connection: number,
  name: string,
  apply: TextFunction,
): void {
  const declaration = {
    functionId: idOfTextFunction(apply),
    name,
    returnType: { sqlType: "utf8" },
  };
  callDuckDb(bindings, "duckdb_web_udf_scalar_create", connection, JSON.stringify(declaration));
}

/** The bytes of the answer, or null for "not ready yet". */
function callDuckDb(
  bindings: Bindings,
  name: string,
  ...args: (number | string)[]
): Uint8Array | null {
  const wasm = bindings.mod as unknown as WasmModule;
  const stack = wasm.stackSave();
  const response = wasm.stackAlloc(3 * 8);
  wasm.ccall(name, null, ["number", ...args.map((arg) => typeof arg)], [response, ...args]);
  const [status, start, length] = wasm.HEAPF64.subarray(response / 8, response / 8 + 3);
  wasm.stackRestore(stack);
  if (status === statusOfRetry) return null;
  const bytes = wasm.HEAPU8.subarray(start, start + length);
  if (status !== 0) throw new Error(new TextDecoder().decode(bytes));
  return bytes;
}
