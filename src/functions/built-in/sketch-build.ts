import { type Aggregator, aggregator } from "../../aggregate/aggregator.ts";
import { Encoders, sketchEncoder } from "../../aggregate/encoders.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { planSize, withSize } from "./settings.ts";

/** `tdigest_build`, and its like for any other kind of sketch. */
export const sketchBuild = (kind: SketchKind): Aggregator<[number, number?], Sketch, Sketch> =>
  aggregator({
    zero: () => kind.create(),
    reduce: (sketch, x: number, size: number = kind.size.default) =>
      withSize(kind, sketch, size).add(x),
    reduceBatch: (sketch, values, size = kind.size.default) =>
      withSize(kind, sketch, size).addAll(values),
    merge: (a, b) => (b.count === 0 ? a : withSize(kind, a, kind.size.of(b)).merge(b)),
    finish: (sketch) => sketch,
    inputEncoders: [Encoders.double, Encoders.double],
    bufferEncoder: sketchEncoder(kind),
    outputEncoder: sketchEncoder(kind),
    plan: planSize(kind),
  });
