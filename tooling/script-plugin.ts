import { basename } from "node:path";
import type { Plugin } from "vite";
import { bundleScript } from "../src/engine/hosts/bundle.ts";

const request = /^(.*)\?(script|script-url)$/;

/**
 * Serves `?script` and `?script-url` imports. Vite's own `?worker` gives module workers during
 * development, and those do not start in the sandbox.
 */
export function scriptPlugin(plugins: Plugin[] = []): Plugin {
  return {
    name: "foldbook:script",
    enforce: "pre",
    load: {
      filter: { id: request },
      async handler(id) {
        const [, entry, form] = request.exec(id)!;
        const building = this.environment.mode === "build";
        const minify = building && form === "script-url";
        const { code, moduleIds } = await bundleScript(entry, { minify, plugins });
        if (!building) for (const file of moduleIds) if (file[0] !== "\0") this.addWatchFile(file);

        const text = JSON.stringify(code);
        if (form === "script") return `export default ${text};`;
        if (!building) return `export default URL.createObjectURL(new Blob([${text}]));`;
        const name = basename(entry).replace(/\.ts$/, ".js");
        const asset = this.emitFile({ type: "asset", name, source: code });
        return `export default import.meta.ROLLUP_FILE_URL_${asset};`;
      },
    },
  };
}
