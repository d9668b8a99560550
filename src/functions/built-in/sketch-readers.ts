import { encoderOf, Encoders, sketchEncoder } from "../../aggregate/encoders.ts";
import { double } from "../../aggregate/scalar-codecs.ts";
import { sketchCodec } from "../../aggregate/sketch-codec.ts";
import { type ScalarFunction, udf } from "../../aggregate/udf.ts";
import { defaultSketchKind, readSketch } from "../../sketch/kinds.ts";
import { type Quantiles, readQuantiles } from "../../sketch/quantiles.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { checkQuantiles, planQuantiles } from "./settings.ts";

const defaultCodec = sketchCodec(defaultSketchKind);
const anySketch = encoderOf<Sketch>({
  ...defaultCodec,
  fromSql: (value) =>
    value instanceof Uint8Array ? readSketch(value) : defaultCodec.fromSql(value),
});
const numberOrList = encoderOf<Quantiles>({ ...double, fromSql: (q) => q });

export const getQuantile = udf(
  (sketch: Sketch, q: Quantiles) => readQuantiles(sketch, checkQuantiles(q)),
  {
    inputEncoders: [anySketch, numberOrList],
    plan: (constants) => (constants[1] === null ? Encoders.double : planQuantiles(constants)),
  },
);

export const sketchCdf = (kind: SketchKind): ScalarFunction<[Sketch, number]> =>
  udf((sketch: Sketch, x: number) => (sketch.count === 0 ? null : sketch.cdf(x)), {
    inputEncoders: [sketchEncoder(kind), Encoders.double],
    outputEncoder: Encoders.double,
  });

export const sketchCount = (kind: SketchKind): ScalarFunction<[Sketch]> =>
  udf((sketch: Sketch) => BigInt(sketch.count), {
    inputEncoders: [sketchEncoder(kind)],
    outputEncoder: Encoders.long,
    approximate: false,
  });
