import { afterAll } from "vitest";
import { startNodeEngine } from "../../src/engine/node.ts";

/** A real engine for the tests of a file or a `describe`, closed after the last of them. */
export function testEngine(options?: { workers?: number }) {
  const engine = startNodeEngine(options);
  afterAll(() => engine.close());
  return engine;
}

/** A request to load this text as a file, for `engine.load`. */
export function fileRequest(table: string, text: string, name = `${table}.csv`) {
  return { table, files: [{ name, blob: new Blob([text]) }], options: {} };
}
