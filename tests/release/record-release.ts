/**
 * Records a release for `release.test.ts`. Copy the last folder of `fixtures/` to the new version,
 * without its `recorded.json`. Add what is new to its `program.ts`, `uses.json` and `notebook.md`.
 * Then build, and run `npx tsx tests/release/record-release.ts`.
 */
import { createServer } from "vite";
import { scriptPlugin } from "../../tooling/script-plugin.ts";

// The source imports its workers' scripts, which only Vite can load.
const vite = await createServer({
  configFile: false,
  plugins: [scriptPlugin()],
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  const { record } = await vite.ssrLoadModule("/tests/release/record.ts");
  await record();
} finally {
  await vite.close();
}
