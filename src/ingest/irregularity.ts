/** What keeps a text file from being plain. It judges what any reader gives, not how it got there. */
import { distinctNames } from "../values/unique-name.ts";
import type { CellBatch } from "./cells/grid.ts";
import type { ReadContext } from "./context.ts";

/** Of a batch that follows `rowCount` rows of its file. Each answer completes "The file …". */
export function irregularityOfBatch(
  { grid, rows, names }: CellBatch,
  { detected, rowCount }: ReadContext,
): string | undefined {
  if (names.includes("")) return "has a column without a name";
  if (distinctNames(names).some((name, field) => name !== names[field])) {
    return "has two columns of one name";
  }
  if (detected.format !== "delimited") return undefined;
  if (rowCount === 0 && grid.lines[rows[0]] > 2) return "has lines between its header and its rows";
  const cellCount = grid.firstCells[rows[rows.length - 1] + 1] - grid.firstCells[rows[0]];
  if (cellCount === rows.length * names.length) return undefined;
  for (let index = 0; index < rows.length; index++) {
    const width = grid.width(rows[index]);
    if (width === names.length) continue;
    const than = width < names.length ? "fewer" : "more";
    return `has ${than} fields on line ${grid.lines[rows[index]]} than in its header`;
  }
  return undefined;
}

/** Of a file that has been read. Anything that its reader remarked on counts. */
export function irregularityOfFile({
  notices,
  declared,
  detected,
}: ReadContext): string | undefined {
  if (declared.size > 0) return "states the types or units of its columns";
  // An offer changes nothing, and nor does the naming of nested fields.
  const remark = notices.find(
    ({ level, interpretation }) =>
      !interpretation && (level === "warning" || detected.format === "delimited"),
  );
  return remark && "has a notice about its layout in the import report";
}
