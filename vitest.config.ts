import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { scriptPlugin } from "./tooling/script-plugin.ts";

export default defineConfig({
  plugins: [scriptPlugin()],
  resolve: { alias: { foldbook: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  test: {
    include: ["tests/**/*.test.{ts,tsx}"],
    setupFiles: ["tests/support/seed.ts"],
    // Many tests start a real DuckDB, whose Wasm takes seconds to compile on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
