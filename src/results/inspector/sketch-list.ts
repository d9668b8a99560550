import { recognizeSketch, sketchKinds } from "../../sketch/kinds.ts";
import type { SketchKind } from "../../sketch/sketch.ts";
import { formatValue } from "../../values/format/value.ts";
import { formatCount } from "../../values/plural.ts";
import type { Value } from "../../values/rows.ts";
import { capitalized, pluralOf } from "./words.ts";

/** One of several sketches that merge into one. */
export interface SketchPart {
  label: string;
  bytes: Uint8Array;
}

export interface SketchList {
  /** Absent if the list mixes kinds. */
  kind?: SketchKind;
  /** What its sketches are called, in the singular. */
  noun: string;
  parts: SketchPart[];
}

const isBytes = (value: Value): value is Uint8Array => value instanceof Uint8Array;

/**
 * The sketches in a list of them, such as `tdigest_partitions(x)` or `list(digest ORDER BY day)`. In
 * a list of structs, such as `list({day, digest})`, the other fields name each one.
 */
export function sketchListOf(value: Value): SketchList | undefined {
  if (!Array.isArray(value)) return undefined;
  const found: (SketchPart & { index: number })[] = [];
  for (const [index, item] of value.entries()) {
    if (item === null) continue;
    const fields = typeof item === "object" && !isBytes(item) ? Object.values(item) : [item];
    const [bytes, another] = fields.filter(isBytes);
    if (!bytes || another) return undefined;
    const names = fields.filter((field) => field !== bytes).map(formatValue);
    found.push({ label: names.join(" · "), bytes, index });
  }
  const first = recognizeSketch(found.at(0)?.bytes);
  if (!first) return undefined;
  const isMixed = sketchKinds.some(
    (kind) => kind !== first && found.some(({ bytes }) => kind.recognizes(bytes)),
  );
  const noun = isMixed ? "sketch" : first.noun;
  const parts = found.map(({ label, bytes, index }) => {
    return { label: label || `${capitalized(noun)} ${index + 1}`, bytes };
  });
  return { kind: isMixed ? undefined : first, noun, parts };
}

/** What a table shows for it: "3 digests". */
export function sketchListLabel({ parts, noun }: SketchList): string {
  return formatCount(parts.length, noun, pluralOf(noun));
}

/** As the kind's SQL function would merge them. Damaged bytes are given back, to be refused. */
export function mergeParts(kind: SketchKind, parts: SketchPart[]): Uint8Array {
  const damaged = parts.find(({ bytes }) => !kind.recognizes(bytes));
  if (damaged) return damaged.bytes;
  const sketches = parts.map(({ bytes }) => kind.fromBytes(bytes));
  const empty = kind.create(kind.size.of(sketches[0]));
  return sketches.reduce((sum, each) => sum.merge(each), empty).toBytes();
}
