import { type Codec, misfit } from "./codec.ts";
import { contentOf } from "./default-codec.ts";
import { isList, isPlainObject, mapFields, setField } from "./plain-data.ts";

export function array(element: Codec): Codec {
  function asList(value: unknown): ArrayLike<unknown> {
    if (isList(value)) return value;
    throw misfit(value, "Encoders.array", "an array");
  }
  return {
    type: { kind: "array", element: element.type },
    write(out, value) {
      const list = asList(value);
      out.size(list.length);
      for (let i = 0; i < list.length; i++) element.write(out, list[i]);
    },
    read(from) {
      const list: unknown[] = [];
      for (let left = from.size(); left > 0; left--) list.push(element.read(from));
      return list;
    },
    fromSql: (value) => Array.from(asList(value), (item) => element.fromSql(item)),
    toSql: (value) => Array.from(asList(value), (item) => element.toSql(item)),
  };
}

export function map(key: Codec, value: Codec): Codec {
  function asMap(given: unknown): Map<unknown, unknown> {
    if (!(given instanceof Map)) throw misfit(given, "Encoders.map", "a Map, or a MAP from SQL");
    if (given.has(null) || given.has(undefined)) {
      throw misfit(given, "Encoders.map", "a Map with no null among its keys");
    }
    return given;
  }
  /** A column holds a MAP as a list of `{key, value}`. */
  function fromEntries(given: unknown): unknown {
    const isEntry = (item: unknown): boolean =>
      isPlainObject(item) && "key" in item && "value" in item;
    if (!Array.isArray(given) || !given.every(isEntry)) return given;
    return new Map(given.map((entry) => [entry.key, entry.value]));
  }
  const converted = (given: unknown, way: "fromSql" | "toSql"): Map<unknown, unknown> =>
    new Map(Array.from(asMap(given), ([k, v]) => [key[way](k), value[way](v)]));

  return {
    type: { kind: "map", key: key.type, value: value.type },
    write(out, given) {
      const entries = asMap(given);
      out.size(entries.size);
      for (const [k, v] of entries) {
        key.write(out, k);
        value.write(out, v);
      }
    },
    read(from) {
      const entries = new Map<unknown, unknown>();
      for (let left = from.size(); left > 0; left--) entries.set(key.read(from), value.read(from));
      return entries;
    },
    fromSql: (given) => converted(fromEntries(given), "fromSql"),
    toSql(given) {
      const entries = converted(given, "toSql");
      if (hasEqualKeys(entries)) {
        throw misfit(
          given,
          "Encoders.map",
          "a Map whose keys differ in content, as those of a MAP must",
        );
      }
      return entries;
    },
  };
}

/** To a Map, two Dates or objects are two keys even when they are equal. */
function hasEqualKeys(entries: Map<unknown, unknown>): boolean {
  const objects = [...entries.keys()].filter((key) => typeof key === "object");
  return new Set(objects.map(contentOf)).size < objects.length;
}

export function product(fields: Record<string, Codec>): Codec {
  const names = Object.keys(fields);
  const wrongShape = (value: unknown): Error =>
    misfit(value, "Encoders.product", `an object with the fields ${names.join(", ")}`);

  /** A row from SQL may have more fields than are asked for. */
  function withFields(value: unknown): Record<string, unknown> {
    if (typeof value === "object" && names.every((name) => name in value!)) {
      return value as Record<string, unknown>;
    }
    throw wrongShape(value);
  }
  /** A field that the encoder does not know would be lost in silence. */
  function withOnlyFields(value: unknown): Record<string, unknown> {
    const object = withFields(value);
    if (Object.keys(object).length > names.length) throw wrongShape(value);
    return object;
  }

  return {
    type: { kind: "product", fields: names.map((name) => ({ name, type: fields[name].type })) },
    write(out, value) {
      const object = withOnlyFields(value);
      for (const name of names) fields[name].write(out, object[name]);
    },
    read(from) {
      const object: Record<string, unknown> = {};
      for (const name of names) setField(object, name, fields[name].read(from));
      return object;
    },
    fromSql(value) {
      const object = withFields(value);
      return mapFields(fields, (field, name) => field.fromSql(object[name]));
    },
    toSql(value) {
      const object = withOnlyFields(value);
      return mapFields(fields, (field, name) => field.toSql(object[name]));
    },
  };
}
