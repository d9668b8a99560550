import { defaultSketchKind, sketchKindNamed } from "../../../sketch/kinds.ts";
import { pick, type Random } from "../random.ts";
import type { Shape } from "./shape.ts";
import type { Style } from "./styles.ts";

/** A value as SQL would hand it over. */
export function makeValue(shape: Shape, style: Style, random: Random): unknown {
  const make = (part: Shape): unknown => makeValue(part, style, random);
  const several = <T>(length: number, item: () => T): T[] => Array.from({ length }, item);
  switch (shape.kind) {
    case "unknown":
    case "double":
      return style.number(random);
    case "int":
      return Math.ceil(style.number(random)) % 2 ** 31 || 0;
    case "long":
      return Math.ceil(style.number(random)) % 2 ** 53 || 0;
    case "string":
      return style.text(random);
    case "boolean":
      return random(2) === 1;
    case "timestamp":
      return style.date(random);
    case "binary":
    case "sketch": {
      const kind = shape.kind === "sketch" ? sketchKindNamed(shape.sketch) : defaultSketchKind;
      const values = several(random(6), () => style.number(random));
      return kind.create().addAll(values).toBytes();
    }
    case "oneOf":
      return pick(random, shape.values);
    case "nullable":
      return random(6) === 0 ? null : make(shape.shape);
    case "array": {
      // Numbers may be a vector, whose length is the same in every row.
      const mayVary = style.aimed && shape.element.kind !== "double";
      return several(mayVary ? random(6) : 3, () => make(shape.element));
    }
    case "tuple":
      return shape.elements.map(make);
    case "map": {
      const keys = new Map(several(random(4), () => make(shape.key)).map((key) => [`${key}`, key]));
      return Array.from(keys.values(), (key) => ({ key, value: make(shape.value) }));
    }
    case "product":
      return Object.fromEntries(shape.fields.map(({ name, type }) => [name, make(type)]));
  }
}
