import { type Aggregator, aggregator } from "../../aggregate/aggregator.ts";
import { sketchEncoder } from "../../aggregate/encoders.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { withSize } from "./settings.ts";
import {
  addValue,
  addValues,
  planSketchRows,
  type SketchRow,
  sketchRowEncoders,
} from "./sketch-rows.ts";

/** `tdigest_build`, and its like for any other kind of sketch. */
export const sketchBuild = (kind: SketchKind): Aggregator<SketchRow, Sketch, Sketch> =>
  aggregator({
    zero: () => kind.create(),
    reduce: (sketch, x: number, size: number = kind.size.default, weight: number = 1) =>
      addValue(withSize(kind, sketch, size), x, weight),
    reduceBatch: (sketch, values, size = kind.size.default, weight = 1) =>
      addValues(withSize(kind, sketch, size), values, weight),
    merge: (a, b) => (b.count === 0 ? a : withSize(kind, a, kind.size.of(b)).merge(b)),
    finish: (sketch) => sketch,
    inputEncoders: [...sketchRowEncoders],
    bufferEncoder: sketchEncoder(kind),
    outputEncoder: sketchEncoder(kind),
    plan: planSketchRows(kind),
  });
