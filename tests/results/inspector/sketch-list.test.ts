import { expect, onTestFinished, test } from "vitest";
import { mergeParts, sketchListOf } from "../../../src/results/inspector/sketch-list.ts";
import { sketchKinds } from "../../../src/sketch/kinds.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";

const [low, high] = [10, 20].map((value) => new TDigest().add(value).toBytes());

test("a list's digests are named by their place or their other fields, and merge", () => {
  expect(sketchListOf([low, null, high]).parts.map(({ label }) => label)).toEqual([
    "Digest 1",
    "Digest 3",
  ]);
  const days = sketchListOf([
    { day: "2024-03-01", digest: low },
    { day: "2024-03-02", digest: high },
  ]);
  expect(days.parts.map(({ label }) => label)).toEqual(["2024-03-01", "2024-03-02"]);
  expect(TDigest.fromBytes(mergeParts(days.kind, days.parts)).quantile(0.5)).toBe(15);
});

test("other values hold no digests, and a damaged one is not passed over", () => {
  const junk = new Uint8Array(40);
  for (const value of [low, [], [1, 2], [junk], "text"])
    expect(sketchListOf(value)).toBeUndefined();
  const { kind, parts } = sketchListOf([low, junk]);
  expect(mergeParts(kind, parts)).toBe(junk);
});

test("a list that mixes kinds has no kind to merge it by", () => {
  const other = new Uint8Array([7]);
  sketchKinds.push({ ...sketchKinds[0], noun: "tally", recognizes: (bytes) => bytes === other });
  onTestFinished(() => void sketchKinds.pop());
  expect(sketchListOf([other]).parts[0].label).toBe("Tally 1");
  expect(sketchListOf([low, other])).toMatchObject({ kind: undefined, noun: "sketch" });
});
