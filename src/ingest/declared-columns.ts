import { formatList } from "../values/plural.ts";
import type { LoadContext, LoadResult } from "./context.ts";
import { quoted, warning } from "./notices.ts";

/** Gives columns the units that the user or their files declare, unless the files disagree. Marks moved times. */
export function withDeclaredUnits({ options }: LoadContext, result: LoadResult): LoadResult {
  const notices = [...result.notices];
  const columns = result.columns.map((column) => {
    const isMoved = result.files.some(({ movedToUtc }) => movedToUtc.has(column.name));
    if (isMoved) return { ...column, movedToUtc: true };
    const [note, ...others] = result.files.map((file) =>
      file.sketchNotes?.find(({ name }) => name === column.name),
    );
    const isShared = others.every(
      (it) => it?.quantity === note?.quantity && it?.unit === note?.unit,
    );
    if (note && isShared) return { ...column, ...note };
    const units = [
      ...new Set(result.files.flatMap(({ declared }) => declared.get(column.name)?.unit ?? [])),
    ];
    if (column.unit || ["VARCHAR", "DATE", "TIMESTAMP"].includes(column.type)) return column;
    const unit = units[0] ?? options.columns?.[column.name]?.unit;
    if (units.length <= 1) return unit ? { ...column, unit } : column;
    notices.push(
      warning(
        `Column ${quoted(column.name)} is in ${formatList(units.map(quoted))} in different files. ` +
          "Its numbers were read as written, not converted. Load the files as separate tables.",
      ),
    );
    return column;
  });
  return { ...result, columns, notices };
}
