import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build, type Plugin, type Rolldown } from "vite";

const { resolve } = createRequire(import.meta.url);

export const duckDbWasmPath = resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");

const alias = {
  foldbook: fileURLToPath(new URL("../../index.ts", import.meta.url)),
  // The package holds this build but leaves it out of its exports.
  "@duckdb/duckdb-wasm/blocking": duckDbWasmPath.replace(/eh\.wasm$/, "browser-blocking.mjs"),
};

/**
 * Bundles a module and all that it imports into one classic script, which leaves any exports in
 * the variable `exported`. The build calls this, and so does the Node engine when it runs from
 * source. It is no part of the built package.
 */
export async function bundleScript(
  entry: string,
  { minify = false, plugins = [] }: { minify?: boolean; plugins?: Plugin[] } = {},
): Promise<Rolldown.OutputChunk> {
  const { output } = (await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: { alias },
    plugins,
    build: {
      write: false,
      minify,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: entry,
        preserveEntrySignatures: "strict",
        // DuckDB's bindings import it for methods that we never call: we read Arrow with Flechette.
        external: ["apache-arrow"],
        output: { format: "iife", name: "exported", globals: { "apache-arrow": "Object" } },
      },
    },
  })) as Rolldown.RolldownOutput;
  return output[0];
}
