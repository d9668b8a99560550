import type * as blocking from "@duckdb/duckdb-wasm/blocking";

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
 * Starts DuckDB from `duckdb-eh.wasm`. Its host is the one that has no files and no network, so
 * SQL can read only the bytes that were registered.
 */
export async function startBindings(
  build: DuckDbBuild,
  wasm: BufferSource | WebAssembly.Module,
  onProgress: (share: number) => void,
): Promise<Bindings> {
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
  const host: blocking.DuckDBRuntime = {
    ...build.DEFAULT_RUNTIME,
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
