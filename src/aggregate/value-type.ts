/** The SQL type of an encoder, as plain data that can cross to another worker or to Spark. */
export type ValueType =
  | { kind: "double" | "int" | "long" | "string" | "boolean" | "binary" | "timestamp" }
  /** `sketch` is the name of a `SketchKind`. */
  | { kind: "sketch"; sketch: string }
  | { kind: "array"; element: ValueType }
  | { kind: "map"; key: ValueType; value: ValueType }
  | { kind: "product"; fields: { name: string; type: ValueType }[] };
