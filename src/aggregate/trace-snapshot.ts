import { isSketch, recognizeSketch, sketchKindOf } from "../sketch/kinds.ts";
import type { Centroid, Sketch } from "../sketch/sketch.ts";
import { isList } from "./plain-data.ts";
import { show } from "./show.ts";

/** A buffer, an argument or a result at one moment: a bounded copy, as plain data. */
export type Snapshot =
  | { kind: "number"; value: number }
  | { kind: "text"; text: string }
  | SketchSnapshot
  | Bytes
  | Container;

interface SketchSnapshot {
  kind: "sketch";
  /** What its kind calls it and its centroids. */
  nouns: { sketch: string; centroid: string };
  centroids: Centroid[];
  median: number;
  /** Set when the value was a sketch's bytes and not a live sketch. */
  bytes?: number;
}

interface Bytes {
  kind: "bytes";
  length: number;
  /** The first few, in hexadecimal. */
  head: string;
  /** Tells apart bytes whose heads are equal. */
  checksum: number;
}

interface Container {
  kind: "object" | "array" | "map" | "set";
  entries: { key: string; value: Snapshot }[];
  /** How many more entries there were. */
  omitted: number;
}

const mostEntries = 64;
const mostValues = 256;
const deepest = 4;
const headLength = 12;

export function snapshotOf(root: unknown): Snapshot {
  let budget = mostValues;

  function copy(value: unknown, depth: number): Snapshot {
    budget--;
    if (typeof value === "number") return { kind: "number", value };
    if (isSketch(value)) return sketchSnapshot(value);
    if (value instanceof Uint8Array) return bytesOf(value);
    if (typeof value !== "object" || value === null || value instanceof Date) {
      return { kind: "text", text: show(value) };
    }
    if (depth === deepest) return { kind: "text", text: "…" };

    const { kind, size, items } = contentsOf(value);
    const entries: Container["entries"] = [];
    for (const [key, item] of items) {
      if (entries.length === mostEntries || budget <= 0) break;
      entries.push({ key, value: copy(item, depth + 1) });
    }
    return { kind, entries, omitted: size - entries.length };
  }

  return copy(root, 0);
}

function sketchSnapshot(sketch: Sketch): SketchSnapshot {
  const { noun, inside } = sketchKindOf(sketch)!;
  const nouns = { sketch: noun, centroid: inside.noun };
  return {
    kind: "sketch",
    nouns,
    centroids: inside.centroids(sketch),
    median: sketch.quantile(0.5),
  };
}

function bytesOf(bytes: Uint8Array): Snapshot {
  const { length } = bytes;
  const sketch = recognizeSketch(bytes)?.fromBytes(bytes);
  if (sketch) return { ...sketchSnapshot(sketch), bytes: length };
  const head = Array.from(bytes.subarray(0, headLength), (b) => b.toString(16).padStart(2, "0"));
  const checksum = bytes.reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0);
  return { kind: "bytes", length, head: head.join(" "), checksum };
}

interface Contents {
  kind: Container["kind"];
  size: number;
  items: Iterable<[string, unknown]>;
}

function contentsOf(value: object): Contents {
  if (value instanceof Map) {
    const items = keyed(value, ([key, item]) => [show(key), item]);
    return { kind: "map", size: value.size, items };
  }
  if (value instanceof Set) {
    return { kind: "set", size: value.size, items: keyed(value, (item) => [show(item), item]) };
  }
  if (isList(value)) {
    return { kind: "array", size: value.length, items: keyed(value, (item, i) => [`${i}`, item]) };
  }
  const items = Object.entries(value);
  return { kind: "object", size: items.length, items };
}

/** Lazy, so that a collection of millions costs no more than the entries that are kept. */
function* keyed<Item>(
  items: Iterable<Item>,
  entryOf: (item: Item, index: number) => [string, unknown],
): Iterable<[string, unknown]> {
  let index = 0;
  for (const item of items) yield entryOf(item, index++);
}
