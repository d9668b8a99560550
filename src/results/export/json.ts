import { parseType } from "../../values/sql-type.ts";
import { valueJson } from "../../values/value-text.ts";
import { fieldNames, type FileEncoder } from "./encoder.ts";

/** One array of row objects, a row to a line. */
export const encodeJson: FileEncoder = async function* (columns, pages) {
  const utf8 = new TextEncoder();
  const keys = fieldNames(columns).map((name) => `${JSON.stringify(name)}:`);
  const types = columns.map(({ type }) => parseType(type));
  let before = "[";
  for await (const rows of pages) {
    if (rows.length === 0) continue;
    const objects = rows.map(
      (row) => `{${row.map((v, i) => keys[i] + valueJson(v, types[i])).join(",")}}`,
    );
    yield utf8.encode(`${before}\n${objects.join(",\n")}`);
    before = ",";
  }
  yield utf8.encode(before === "[" ? "[]\n" : "\n]\n");
};
