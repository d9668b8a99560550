import { formatList } from "../values/plural.ts";
import type { LoadResult } from "./context.ts";
import { quoted, warning } from "./notices.ts";

/** Gives columns the units that their files declare, unless the files disagree. */
export function withDeclaredUnits(result: LoadResult): LoadResult {
  const notices = [...result.notices];
  const columns = result.columns.map((column) => {
    const units = [
      ...new Set(result.files.flatMap(({ declared }) => declared.get(column.name)?.unit ?? [])),
    ];
    if (column.unit || column.type === "VARCHAR" || units.length === 0) return column;
    if (units.length === 1) return { ...column, unit: units[0] };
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
