import fc from "fast-check";
import { expect, test } from "vitest";
import { cutIntoPartitions } from "../../../src/engine/workers/partitions.ts";

async function* rowNumbers(sizes) {
  let row = 0;
  for (const length of sizes) {
    const values = Float64Array.from({ length }, () => row++);
    const columns = [
      { kind: "numbers", values },
      { kind: "values", values: Array.from(values, String) },
    ];
    yield { length, groups: Int32Array.from(values), columns };
  }
}

async function cut(sizes, rowCount, partitions) {
  const pieces = [];
  for await (const piece of cutIntoPartitions(rowNumbers(sizes), rowCount, partitions)) {
    pieces.push(piece);
  }
  return pieces;
}

test("partitions are the same ranges of rows however the scan is batched", async () => {
  const property = async (sizes, partitions) => {
    const rowCount = sizes.reduce((sum, size) => sum + size, 0);
    const start = (partition) => Math.floor((partition * rowCount) / partitions);
    let next = 0;
    for (const { partition, batch, first, last } of await cut(sizes, rowCount, partitions)) {
      const rows = Array.from({ length: batch.length }, () => next++);
      expect([...batch.groups]).toEqual(rows);
      expect([...batch.columns[0].values]).toEqual(rows);
      expect(batch.columns[1].values).toEqual(rows.map(String));
      expect(rows[0]).toBeGreaterThanOrEqual(start(partition));
      expect(next).toBeLessThanOrEqual(start(partition + 1));
      expect([first, last]).toEqual([rows[0] === start(partition), next === start(partition + 1)]);
    }
    expect(next).toBe(rowCount);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.nat(9)), fc.integer({ min: 1, max: 12 }), property));
});

test.each([4, 6])("a scan of 5 rows that were counted as %i is an error", async (counted) => {
  await expect(cut([2, 3], counted, 2)).rejects.toThrow("The rows changed while being read");
});
