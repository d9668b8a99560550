import { raw, type Sql, sql } from "../../syntax/sql.ts";
import type { StagedTable } from "../staging-area.ts";

const prefix = "foldbook_";

/** The name of a column of ours. */
export function hidden(role: string, index: number | "" = ""): Sql {
  return raw(`${prefix}${role}${index}`);
}

/** Whether we added the column to one of the user's sources, whose `*` must not list it. */
export function isHidden(column: string): boolean {
  return column.startsWith(`${prefix}joined`);
}

export function columnOf(table: StagedTable, column: Sql): Sql {
  return sql`${raw(table.id)}.${column}`;
}
