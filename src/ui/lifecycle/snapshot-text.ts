import { type Snapshot, snapshotOf } from "../../aggregate/trace-snapshot.ts";
import type { Centroid } from "../../sketch/sketch.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatCount } from "../../values/plural.ts";

/** A snapshot on one line. */
export function textOf(snapshot: Snapshot, digits = 6): string {
  switch (snapshot.kind) {
    case "number":
      return numberText(snapshot.value, digits);
    case "text":
      return snapshot.text;
    case "bytes":
      return formatCount(snapshot.length, "byte");
    case "sketch":
      return formatCount(snapshot.centroids.length, snapshot.nouns.centroid);
    default: {
      const { kind, entries, omitted } = snapshot;
      const named = kind === "object" || kind === "map";
      const items = entries.map(
        ({ key, value }) => `${named ? `${key}: ` : ""}${textOf(value, digits)}`,
      );
      const inside = [...items, ...(omitted > 0 ? ["…"] : [])].join(", ");
      return kind === "array" ? `[${inside}]` : `{${inside}}`;
    }
  }
}

/** An answer, with a sketch standing for its median. */
export function answerText(snapshot: Snapshot, digits = 6): string {
  if (snapshot.kind === "text" && snapshot.text === "null") return "NULL";
  if (snapshot.kind !== "sketch") return textOf(snapshot, digits);
  if (snapshot.centroids.length === 0) return "empty";
  return `median ≈ ${numberText(snapshot.median, digits)}`;
}

export function argumentsText(args: unknown[], digits = 6): string {
  return args.map((arg) => (arg === null ? "NULL" : textOf(snapshotOf(arg), digits))).join(", ");
}

/** As in code, without separators, because commas part the items of a buffer. */
export function numberText(value: number, digits = 6): string {
  return formatNumber(value, digits).replaceAll(",", "");
}

export function sameSnapshot(a: Snapshot | undefined, b: Snapshot | undefined): boolean {
  const exactly = (_: string, value: unknown): unknown =>
    typeof value === "number" ? String(value) : value;
  return JSON.stringify(a, exactly) === JSON.stringify(b, exactly);
}

/** The centroids of every sketch in a snapshot. */
export function centroidsIn(snapshot: Snapshot): Centroid[] {
  if (snapshot.kind === "sketch") return snapshot.centroids;
  return "entries" in snapshot ? snapshot.entries.flatMap(({ value }) => centroidsIn(value)) : [];
}
