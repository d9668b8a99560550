import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  resolve: { alias: { foldbook: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  plugins: [react()],
  build: {
    outDir: "dist/app",
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
  },
});
