import { createEngine } from "./create-engine.ts";
import type { Engine } from "./engine.ts";
import { nodeHost } from "./hosts/node-host.ts";

/** Returns at once. The engine's threads keep the process alive until it is closed. */
export function startNodeEngine({ workers }: { workers?: number } = {}): Engine {
  return createEngine(nodeHost(workers));
}
