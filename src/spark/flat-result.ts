import { isPlainObject } from "../aggregate/plain-data.ts";
import { show } from "../aggregate/show.ts";
import type { ValueType } from "../aggregate/value-type.ts";

/**
 * A column's value as the JAR's `Values.toSpark` reads it: a long as digits, a time as milliseconds,
 * bytes as an ArrayBuffer, a Map as a list of pairs and an object as the list of its fields. It
 * throws if the value is not of the type,
 * which can happen when the type was inferred from a sample.
 */
export function flatResult(value: unknown, type: ValueType): unknown {
  if (value == null) return null;
  switch (type.kind) {
    case "double":
    case "int":
      if (typeof value === "number") return value;
      break;
    case "string":
    case "boolean":
      if (typeof value === type.kind) return value;
      break;
    case "long":
      if (typeof value === "bigint") return String(value);
      break;
    case "timestamp":
      if (value instanceof Date) return +value;
      break;
    case "binary":
    case "sketch":
      if (value instanceof Uint8Array) return value.slice().buffer;
      break;
    case "array":
      if (Array.isArray(value)) return value.map((item) => flatResult(item, type.element));
      break;
    case "map":
      if (!(value instanceof Map)) break;
      return Array.from(value, ([k, v]) => [flatResult(k, type.key), flatResult(v, type.value)]);
    case "product": {
      if (!isPlainObject(value)) break;
      const names = type.fields.map(({ name }) => name);
      if (Object.keys(value).some((name) => !names.includes(name))) break;
      return type.fields.map((field) =>
        Object.hasOwn(value, field.name) ? flatResult(value[field.name], field.type) : null,
      );
    }
  }
  throw new Error(
    `${show(value)} is not of the type that the function gave in the notebook. ` +
      "Give the function an outputEncoder, and export again.",
  );
}
