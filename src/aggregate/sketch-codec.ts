import { sketchKinds } from "../sketch/kinds.ts";
import type { Sketch, SketchKind } from "../sketch/sketch.ts";
import { type Codec, misfit } from "./codec.ts";

/** A buffer of so few values is written as those values, which is shorter than most headers. */
const fewValues = 8;

const codecs = new Map(sketchKinds.map((kind) => [kind, newCodec(kind)]));

export function sketchCodec(kind: SketchKind): Codec {
  return codecs.get(kind)!;
}

function newCodec(kind: SketchKind): Codec {
  const encoderName = `Encoders.${kind.name}`;
  function asSketch(value: unknown): Sketch {
    if (value instanceof kind.type) return value;
    throw misfit(value, encoderName, `a live ${kind.label}`);
  }
  return {
    type: { kind: "sketch", sketch: kind.name },
    write(out, value) {
      const sketch = asSketch(value);
      const [count, size] = [sketch.count, kind.size.of(sketch)];
      const asValues = count > 0 && count <= fewValues && sketch.isExact && Number.isInteger(size);
      out.size(asValues ? count : 0);
      if (!asValues) return out.blob(sketch.toBytes());
      out.size(size);
      for (const { mean, weight } of kind.inside.centroids(sketch)) {
        for (let i = 0; i < weight; i++) out.double(mean);
      }
    },
    read(from) {
      const count = from.size();
      if (count === 0) return kind.fromBytes(from.blobInPlace());
      const sketch = kind.create(from.size());
      for (let i = 0; i < count; i++) sketch.add(from.double());
      return sketch;
    },
    fromSql(value) {
      if (value instanceof Uint8Array) return kind.fromBytes(value);
      throw misfit(value, encoderName, `a ${kind.noun}: a BLOB such as ${kind.name}_build makes`);
    },
    toSql: (value) => asSketch(value).toBytes(),
  };
}
