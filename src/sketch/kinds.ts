import type { Sketch, SketchKind } from "./sketch.ts";
import { tdigestKind } from "./tdigest/kind.ts";

/** Each gets SQL functions, an encoder, a row in Compare and the inspector. */
export const sketchKinds: SketchKind[] = [tdigestKind];

/** What a Group by cell builds, and what a Compare cell's slider sizes. */
export const defaultSketchKind = sketchKinds[0];

export function sketchKindNamed(name: string): SketchKind {
  return sketchKinds.find((kind) => kind.name === name)!;
}

/** The kind of a live sketch, or undefined for any other value. */
export function sketchKindOf(value: unknown): SketchKind | undefined {
  for (const kind of sketchKinds) if (value instanceof kind.type) return kind;
  return undefined;
}

export function isSketch(value: unknown): value is Sketch {
  return sketchKindOf(value) !== undefined;
}

/** The kind whose bytes these are, or undefined for any other value. */
export function recognizeSketch(value: unknown): SketchKind | undefined {
  return value instanceof Uint8Array ? sketchKinds.find((k) => k.recognizes(value)) : undefined;
}

/** Reads a sketch of any kind. Bytes of no kind are refused, with the default kind's reason. */
export function readSketch(bytes: Uint8Array): Sketch {
  const other = sketchKinds.find((kind) => kind !== defaultSketchKind && kind.recognizes(bytes));
  return (other ?? defaultSketchKind).fromBytes(bytes);
}
