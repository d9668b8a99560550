import { expect, test } from "vitest";
import { KeptScans } from "../../../src/engine/workers/kept-scans.ts";

function threeKept() {
  const dropped = [];
  const kept = new KeptScans((key) => dropped.push(key), 100);
  for (const key of ["a", "b", "c"]) kept.add(key, 30, () => key === "b");
  return { kept, dropped };
}

test("the least recently used scans make room", () => {
  const { kept, dropped } = threeKept();
  expect(kept.has("a")).toBe(true);
  expect(kept.makeRoom(50)).toBe(true);
  expect(dropped).toEqual(["b", "c"]);
  expect(["a", "b", "c"].map((key) => kept.has(key))).toEqual([true, false, false]);
});

test("a scan above the limit is refused, and costs the others nothing", () => {
  const { kept, dropped } = threeKept();
  expect(kept.makeRoom(101)).toBe(false);
  expect(dropped).toEqual([]);
});

test("outdated scans are dropped, however much room there is", () => {
  const { kept, dropped } = threeKept();
  kept.dropOutdated();
  expect(dropped).toEqual(["b"]);
  expect(["a", "b", "c"].map((key) => kept.has(key))).toEqual([true, false, true]);
});
