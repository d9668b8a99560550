import type { Engine } from "../engine/engine.ts";

/** Time for the first notebook to run and draw before the rest is fetched, in milliseconds. */
const headStart = 3000;

/**
 * Stores the whole app in the browser, so that later visits need no network. It waits for the
 * engine, because the first load must not share the connection with files nobody has asked for.
 */
export async function keepForOffline(engine: Engine): Promise<void> {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  try {
    await engine.tables();
    await new Promise((resolve) => setTimeout(resolve, headStart));
    await navigator.serviceWorker.register("./sw.js");
  } catch {
    // Some private windows refuse service workers. The app then works online only.
  }
}
