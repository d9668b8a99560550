/**
 * Frees memory now, where the garbage collector might take its time. Its views become empty.
 *
 * The buffers go with a message that nobody can get. In Chromium, `ArrayBuffer.transfer` and
 * `structuredClone` would both leave one that came from another worker to the collector.
 */
export function release(buffers: ArrayBuffer[]): void {
  // The interpreter on Spark has only the language itself.
  if (typeof MessageChannel === "undefined") return;
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(null, buffers);
  port1.close();
}
