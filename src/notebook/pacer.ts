/** Work in the page pauses after this many milliseconds, so that the page stays responsive. */
const longestTask = 30;

/** Gives a function to await between pieces of work. It pauses now and then, and hears Stop. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let taskStart = performance.now();
  return async () => {
    if (performance.now() - taskStart < longestTask) return;
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    taskStart = performance.now();
  };
}
