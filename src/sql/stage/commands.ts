import { clause, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import { type Call, type Command, contains } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { refusal } from "./functions.ts";
import { hidden } from "./hidden-names.ts";

/** Moves the part of an UPDATE or DELETE that holds a call into a subquery over the same rows. */
export function throughRowIds(context: Context, command: Command, call: Call): Sql {
  const { verb, tables = [], where } = command;
  const part = command.children.find((child) => contains(child, call))!;
  const [table] = tables;
  const returning = command.source.findIndex(
    (it) => it.kind === "word" && it.value === "returning",
  );
  if (tables.length !== 1 || verb === "merge" || (returning >= 0 && returning < call.start)) {
    throw refusal(call, `in this ${verb.toUpperCase()}`, "Work it out into a table first.");
  }
  const rowId = sql`${[table.source[table.end - 1]]}.rowid`;
  const [id, value] = [hidden("id"), hidden("new")];
  const replacement =
    part === where
      ? sql`${rowId} IN (SELECT ${rowId} FROM ${table} WHERE ${where})`
      : sql`(SELECT ${value} FROM (
          SELECT ${rowId} AS ${id}, ${part} AS ${value} FROM ${table} ${where && !context.isVolatile(where) && clause("WHERE", where)}
        ) WHERE ${id} = ${rowId})`;
  return rewrite(command, (node) => (node === part ? replacement : undefined));
}
