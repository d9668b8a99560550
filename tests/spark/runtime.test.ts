import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { functionsFile } from "../../src/spark/functions-file.ts";

const source = `import { aggregator } from "foldbook";
export const tally = aggregator({
  zero: () => [],
  reduce: (seen, x) => (seen.push(x), seen),
  merge: (a, b) => a.concat(b),
  finish: (seen) => seen.length,
});`;

test("a buffer of megabytes is encoded with nothing but the language, as in the JAR", () => {
  const script = functionsFile([
    { name: "tally", module: { id: "own", source }, type: { kind: "double" } },
  ]);
  const count = runInNewContext(`${script}
    const { zero, reduce, encode, decode, finish } = foldbook.open("tally", 1);
    const buffer = zero();
    for (let i = 0; i < 400000; i++) reduce(buffer, i + 0.5);
    finish(decode(new Uint8Array(encode(buffer))));`);
  expect(count).toBe(400_000);
});
