import { statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type EnvironmentOptions } from "vite";
import { duckDbWasmPath } from "./src/engine/hosts/bundle.ts";
import { Licenses } from "./tooling/licenses.ts";
import { offlinePlugin } from "./tooling/offline-plugin.ts";
import { oldestBrowsers } from "./tooling/oldest-browsers.ts";
import { scriptPlugin } from "./tooling/script-plugin.ts";

const licenses = new Licenses();
const browserTargets = Object.entries(oldestBrowsers).map((entry) => entry.join(""));
const quiet = { checks: { bundlerTimings: false } };

/** A bundle that needs no node_modules beside it. */
function standalone(outDir: string, input: Record<string, string>): EnvironmentOptions {
  return {
    consumer: "server",
    resolve: { noExternal: true },
    build: {
      outDir,
      target: "node20",
      copyPublicDir: false,
      rolldownOptions: { input, output: { chunkFileNames: "[name]-[hash].js" } },
    },
  };
}

export default defineConfig({
  base: "./",
  resolve: { alias: { foldbook: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  define: { DUCKDB_WASM_BYTES: statSync(duckDbWasmPath).size },
  plugins: [react(), scriptPlugin([licenses.plugin]), licenses.plugin, offlinePlugin()],
  worker: { plugins: () => [licenses.plugin], rolldownOptions: quiet },
  logLevel: "warn",
  build: { reportCompressedSize: false, chunkSizeWarningLimit: Infinity, rolldownOptions: quiet },
  environments: {
    client: { build: { outDir: "dist/app", target: browserTargets } },
    cli: standalone("dist/cli", { foldbook: "src/cli/foldbook.ts" }),
    lib: standalone("dist/lib", { index: "src/index.ts" }),
  },
  builder: {
    sharedConfigBuild: true,
    async buildApp(builder) {
      const { client, cli, lib } = builder.environments;
      for (const environment of [client, cli, lib]) await builder.build(environment);
      writeFileSync("dist/app/licenses.txt", licenses.toText());
    },
  },
});
