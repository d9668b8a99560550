import { expect, test } from "vitest";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import { digestsIn, mergeParts } from "../../../src/ui/inspector/digests-in.ts";

const [low, high] = [10, 20].map((value) => new TDigest().add(value).toBytes());

test("a list's digests are named by their place or their other fields, and merge", () => {
  expect(digestsIn([low, null, high]).map(({ label }) => label)).toEqual(["Digest 1", "Digest 3"]);
  const days = digestsIn([
    { day: "2024-03-01", digest: low },
    { day: "2024-03-02", digest: high },
  ]);
  expect(days.map(({ label }) => label)).toEqual(["2024-03-01", "2024-03-02"]);
  expect(TDigest.fromBytes(mergeParts(days)).quantile(0.5)).toBe(15);
});

test("other values hold no digests, and a damaged one is not passed over", () => {
  const junk = new Uint8Array(40);
  for (const value of [low, [], [1, 2], [junk], "text"]) expect(digestsIn(value)).toBeUndefined();
  expect(mergeParts(digestsIn([low, junk]))).toBe(junk);
});
