import type { ColumnInfo, Value } from "../../values/rows.ts";

/** Turns rows into a file piece by piece, so that a large result is never held twice. */
export type FileEncoder = (
  columns: ColumnInfo[],
  pages: AsyncIterable<Value[][]> | Iterable<Value[][]>,
) => AsyncGenerator<Uint8Array<ArrayBuffer>>;

/** The columns' names, with a number after each repeat, for formats that find a field by name. */
export function fieldNames(columns: ColumnInfo[]): string[] {
  const given = new Set(columns.map(({ name }) => name));
  const used = new Set<string>();
  return columns.map(({ name }) => {
    let distinct = name;
    for (let n = 1; used.has(distinct) || (distinct !== name && given.has(distinct)); n++) {
      distinct = `${name}_${n}`;
    }
    used.add(distinct);
    return distinct;
  });
}
