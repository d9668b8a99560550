import { type Aggregator, aggregator } from "../../aggregate/aggregator.ts";
import { Encoders, sketchEncoder } from "../../aggregate/encoders.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { sketchesAgree } from "../laws/agreement.ts";
import { withSize } from "./settings.ts";
import {
  addValue,
  addValues,
  planSketchRows,
  type SketchRow,
  sketchRowEncoders,
} from "./sketch-rows.ts";

/** `tdigest_partitions`, and its like for any other kind of sketch. */
export const sketchPartitions = (kind: SketchKind): Aggregator<SketchRow, Sketch[], Sketch[]> =>
  aggregator({
    zero: (): Sketch[] => [],
    reduce(sketches, x: number, size: number = kind.size.default, weight: number = 1) {
      sketches[0] = addValue(withSize(kind, sketches[0] ?? kind.create(), size), x, weight);
      return sketches;
    },
    reduceBatch(sketches, values, size = kind.size.default, weight = 1) {
      sketches[0] = addValues(withSize(kind, sketches[0] ?? kind.create(), size), values, weight);
      return sketches;
    },
    // The sketches are kept side by side, so that each partition's own can be seen.
    merge: (a, b) => a.concat(b),
    finish: (sketches) => sketches,
    inputEncoders: [...sketchRowEncoders],
    bufferEncoder: Encoders.array(sketchEncoder(kind)),
    outputEncoder: Encoders.array(sketchEncoder(kind)),
    plan: planSketchRows(kind),
    // The list follows the partitions by design. What it holds altogether does not.
    tolerance: (a, b) => sketchesAgree(mergeAll(kind, a), mergeAll(kind, b)),
    approximate: false,
  });

function mergeAll(kind: SketchKind, sketches: Sketch[]): Sketch {
  return sketches.reduce((merged, sketch) => merged.merge(sketch), kind.create());
}
