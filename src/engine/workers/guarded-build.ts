import * as build from "@duckdb/duckdb-wasm/blocking";
import type { DuckDbBuild } from "../../sql/bindings.ts";

interface Emscripten {
  ccall(...args: unknown[]): unknown;
}

/**
 * DuckDB's bindings, with a watch on every call into its Wasm. DuckDB returns its own errors as a
 * status, so anything thrown there has unwound it half-way, and its memory cannot be trusted again.
 */
export function guardedBuild(onTrap: () => void): DuckDbBuild {
  function guard(module: Emscripten) {
    const { ccall } = module;
    module.ccall = (...args) => {
      try {
        return ccall(...args);
      } catch (error) {
        onTrap();
        throw error;
      }
    };
  }

  return {
    DEFAULT_RUNTIME: build.DEFAULT_RUNTIME,
    async createDuckDB(...args) {
      const bindings = (await build.createDuckDB(...args)) as build.DuckDBBindingsBase;
      const instantiate = bindings.instantiate.bind(bindings);
      bindings.instantiate = async (onProgress) => {
        await instantiate(onProgress);
        guard(bindings.mod as Emscripten);
        return bindings;
      };
      return bindings;
    },
  };
}
