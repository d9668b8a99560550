// How a sketch takes the rows of `NAME_build(x, size, weight)`.
import { encoderOf, Encoders } from "../../aggregate/encoders.ts";
import { double } from "../../aggregate/scalar-codecs.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { checkTotalWeight, checkWeight, planWeight } from "./weights.ts";

export type SketchRow = [x: number, size?: number, weight?: number];

const weightEncoder = encoderOf<number>({
  ...double,
  fromSql: (weight) => checkWeight(typeof weight === "bigint" ? Number(weight) : weight),
});

export const sketchRowEncoders = [Encoders.double, Encoders.double, weightEncoder] as const;

export function addValue(sketch: Sketch, x: number, weight: number): Sketch {
  checkTotalWeight(sketch.count + checkWeight(weight));
  return sketch.add(x, weight);
}

export function addValues(sketch: Sketch, values: Float64Array, weight: number): Sketch {
  if (weight === 1) return sketch.addAll(values);
  return values.reduce((added, x) => addValue(added, x, weight), sketch);
}

/** Refuses a constant size or weight that is out of range, even if there are no rows. */
export function planSketchRows(kind: SketchKind): (constants: unknown[]) => undefined {
  return ([, size, weight]) => {
    kind.create(size as number | undefined);
    planWeight(weight);
  };
}
