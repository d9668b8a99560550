import { type Aggregator, aggregator } from "../../aggregate/aggregator.ts";
import { sketchEncoder } from "../../aggregate/encoders.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";

/** `tdigest_merge`, and its like for any other kind of sketch. */
export const sketchMerge = (kind: SketchKind): Aggregator<[Sketch], Sketch, Sketch> =>
  aggregator({
    zero: () => kind.create(),
    reduce: (merged, sketch: Sketch) => merged.merge(sketch),
    merge: (a, b) => a.merge(b),
    finish: (merged) => merged,
    inputEncoders: [sketchEncoder(kind)],
    bufferEncoder: sketchEncoder(kind),
    outputEncoder: sketchEncoder(kind),
  });
