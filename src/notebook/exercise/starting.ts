/** What the form fills in for an exercise's author. */
import type { Signature } from "../../functions/signature.ts";
import { print } from "../../syntax/sql.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { isNumeric } from "../../values/columns.ts";
import { sqlName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import { uniqueName } from "../../values/unique-name.ts";
import type { ExerciseCell } from "./settings.ts";

/** A free name for the function, and a query that calls it on a column of numbers. */
export function startingCall(
  tables: TableInfo[],
  signatures: Signature[],
): ExerciseCell["function"] {
  const name = uniqueName(
    "myAnswer",
    signatures.map((signature) => signature.name),
  );
  const table = tables.find(({ columns }) => columns.some(isNumeric));
  const query = table
    ? `SELECT ${name}(${sqlName(table.columns.findLast(isNumeric)!.name)}) FROM ${sqlName(table.name)}`
    : `SELECT ${name}(x) FROM range(1, 10) AS numbers(x)`;
  return { name, query };
}

/** The exercise with its function renamed, in its query and where its code exports it. */
export function withFunctionNamed(cell: ExerciseCell, name: string): ExerciseCell {
  if (!cell.function) return cell;
  const old = cell.function.name;
  const tokens = tokenize(cell.function.query).map((token, index, all) =>
    token.value === old.toLowerCase() && all[index + 1]?.text === "("
      ? { ...token, text: sqlName(name) }
      : token,
  );
  const renamed = (code: string): string =>
    code.replace(`export const ${old} =`, () => `export const ${name} =`);
  return {
    ...cell,
    function: { ...cell.function, name, query: print(tokens) },
    source: renamed(cell.source),
    starter: cell.starter && renamed(cell.starter),
    solution: renamed(cell.solution),
  };
}
