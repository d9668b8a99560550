import { formatCount, formatInteger, formatList } from "../values/plural.ts";
import type { TableInfo } from "../values/rows.ts";

/** How a table's columns differ from those it had, in sentences. Empty if they are the same. */
export function columnChanges(
  { columns: before }: TableInfo,
  { columns: after }: TableInfo,
): string[] {
  const typeOf = (columns: TableInfo["columns"], name: string): string | undefined => {
    const column = columns.find((it) => it.name === name);
    return column && (column.unit ? `${column.type} in ${column.unit}` : column.type);
  };
  const gone = before.filter(({ name }) => !typeOf(after, name)).map(({ name }) => name);
  const added = after.filter(({ name }) => !typeOf(before, name)).map(({ name }) => name);
  const retyped = after.flatMap(({ name }) => {
    const [was, is] = [typeOf(before, name), typeOf(after, name)];
    return was && was !== is ? `${name} was ${was} and is now ${is}.` : [];
  });
  const listed = (heading: string, names: string[]): string[] =>
    names.length > 0 ? [`${heading}: ${formatList(names)}.`] : [];
  return [...listed("Columns gone", gone), ...listed("New columns", added), ...retyped];
}

export function rowChange(before: TableInfo, after: TableInfo): string {
  return `It has ${formatCount(after.rowCount, "row")}, and had ${formatInteger(before.rowCount)}.`;
}

export function haveSameColumns(a: TableInfo, b: TableInfo): boolean {
  const names = ({ columns }: TableInfo): string =>
    JSON.stringify(columns.map(({ name }) => name).sort());
  return names(a) === names(b);
}
