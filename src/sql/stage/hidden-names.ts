import type { StagedTable } from "../staging-area.ts";
import { raw, type Sql, sql } from "../syntax/sql.ts";

const prefix = "foldbook_";

/** The name of a column of ours. No `*` in the user's SQL lists it. */
export function hidden(role: string, index: number | "" = ""): Sql {
  return raw(`${prefix}${role}${index}`);
}

export function isHidden(column: string): boolean {
  return column.startsWith(prefix);
}

export function columnOf(table: StagedTable, column: Sql): Sql {
  return sql`${raw(table.id)}.${column}`;
}
