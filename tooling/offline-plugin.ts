import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/** Writes `sw.js`, the service worker that `src/ui/offline.ts` registers. */
export function offlinePlugin(): Plugin[] {
  const plugins = VitePWA({
    outDir: "dist/app",
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ["**/*"],
      maximumFileSizeToCacheInBytes: 64 * 2 ** 20,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
      // The page itself comes from the network while there is one, so an upgrade shows at once.
      navigateFallback: null,
      directoryIndex: null,
      runtimeCaching: [
        {
          urlPattern: ({ request }) => request.mode === "navigate",
          handler: "NetworkOnly",
          options: { precacheFallback: { fallbackURL: "index.html" } },
        },
      ],
    },
  });
  return plugins.map((plugin) => ({
    ...plugin,
    applyToEnvironment: ({ name }) => name === "client",
  }));
}
