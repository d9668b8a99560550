import { isSketch, sketchKindOf } from "../sketch/kinds.ts";
import type { SketchKind } from "../sketch/sketch.ts";
import { isList, isPlainObject, mapFields } from "./plain-data.ts";
import * as scalars from "./scalar-codecs.ts";
import { show } from "./show.ts";
import { sketchCodec } from "./sketch-codec.ts";
import type { ValueType } from "./value-type.ts";

/** A Map is a MAP only if an encoder says so. */
type Kind = Exclude<ValueType["kind"], "map">;

const kindNames: Record<Kind, string> = {
  double: "a number",
  int: "a number",
  long: "a bigint",
  string: "text",
  boolean: "true or false",
  binary: "bytes",
  timestamp: "a Date",
  sketch: "a sketch",
  array: "a list",
  product: "an object",
};

const deepest = 64;

/** Learns the one SQL type of a function's results as they come. */
export class TypeInference {
  private kind?: Kind;
  private sketch?: SketchKind;
  private element?: TypeInference;
  private readonly fields = new Map<string, TypeInference>();

  /** The value as a column holds it. A Set is a list, and a Map a list of `{key, value}`. */
  toSql(value: unknown, depth = 0): unknown {
    if (value == null) return null;
    const kind = kindOf(value);
    if (kind !== (this.kind ??= kind)) {
      throw new Error(
        `${show(value)} is ${kindNames[kind]}, where an earlier result had ` +
          `${kindNames[this.kind]}. A column has one type; use null for "no answer".`,
      );
    }
    if (depth > deepest) throw new Error("The result contains itself, or is nested too deeply.");
    if (kind === "array") {
      const element = (this.element ??= new TypeInference());
      const items =
        value instanceof Map
          ? Array.from(value, ([key, value]) => ({ key, value }))
          : (value as Iterable<unknown>);
      return Array.from(items, (item) => element.toSql(item, depth + 1));
    }
    if (kind === "sketch") return sketchCodec((this.sketch ??= sketchKindOf(value)!)).toSql(value);
    if (kind !== "product") return scalars[kind].toSql(value);
    return mapFields(value as Record<string, unknown>, (item, name) => {
      if (!this.fields.has(name)) this.fields.set(name, new TypeInference());
      return this.fields.get(name)!.toSql(item, depth + 1);
    });
  }

  get known(): boolean {
    return this.kind !== undefined;
  }

  /** Wherever only nulls were seen, the type is double. */
  type(): ValueType {
    const kind = this.kind ?? "double";
    if (kind === "array") return { kind, element: this.element!.type() };
    if (kind === "sketch") return { kind, sketch: this.sketch!.name };
    if (kind !== "product") return { kind };
    if (this.fields.size === 0) throw new Error("An object with no fields has no SQL type.");
    return {
      kind,
      fields: Array.from(this.fields, ([name, field]) => ({ name, type: field.type() })),
    };
  }
}

function kindOf(value: unknown): Kind {
  if (typeof value === "number") return "double";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "long";
  if (isSketch(value)) return "sketch";
  if (value instanceof Uint8Array) return "binary";
  if (value instanceof Date) return "timestamp";
  if (isList(value) || value instanceof Set || value instanceof Map) return "array";
  if (isPlainObject(value)) return "product";
  throw new Error(
    `SQL has no type for ${show(value)}. Return plain data, or give an outputEncoder.`,
  );
}

/** Gives every object all the fields of its type, in order, with null for those that it lacks. */
export function withAllFields(value: unknown, type: ValueType): unknown {
  if (value == null) return null;
  if (type.kind === "array") {
    return (value as unknown[]).map((item) => withAllFields(item, type.element));
  }
  if (type.kind !== "product") return value;
  const object = value as Record<string, unknown>;
  return Object.fromEntries(
    type.fields.map(({ name, type }) => [
      name,
      Object.hasOwn(object, name) ? withAllFields(object[name], type) : null,
    ]),
  );
}
