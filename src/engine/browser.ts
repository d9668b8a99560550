import { createEngine } from "./create-engine.ts";
import type { Engine } from "./engine.ts";
import { browserHost } from "./hosts/browser-host.ts";

/** Returns at once. Tasks wait for the engine's download and start, and report their progress. */
export function startBrowserEngine(): Engine {
  return createEngine(browserHost());
}
