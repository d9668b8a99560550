import { builtInsOnly, type Engine, type TaskOptions } from "../../engine/engine.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { quoteName } from "../../values/quote.ts";
import type { ColumnInfo, Value } from "../../values/rows.ts";
import type { Selection } from "./selection.ts";

/** The search runs on a draw of about so many rows. Its findings are then counted in all rows. */
const most = { selected: 8000, baseline: 24_000 };

/** A draw of the selected rows and of the others. Times are milliseconds since 1970. */
export interface Sample {
  /** For each row, 1 if it is selected. */
  isSelected: Uint8Array;
  columns: { column: ColumnInfo; values: Value[] }[];
  /** How many rows each baseline row stands for, if a selected row stands for one. */
  baselineWeight: number;
}

/** The same rows each time. A row with a weight may be drawn more than once. */
export async function drawSample(
  engine: Engine,
  { source, weight, isSelected, counts }: Selection,
  columns: ColumnInfo[],
  options: TaskOptions,
): Promise<Sample> {
  const selectedRate = Math.min(1, most.selected / counts.selected);
  const baselineRate = Math.min(1, most.baseline / counts.baseline);
  const items = columns.map((column, index) => `${columnSql(column)} AS c${index}`);
  const lists = columns.map((_, index) => `list(c${index})`);
  const rate = `CASE WHEN chosen THEN ${selectedRate.toExponential()} ELSE ${baselineRate.toExponential()} END`;
  const { rows } = await engine.query(
    `WITH numbered AS (
      SELECT ${isSelected} AS chosen, ${weight} AS weight, row_number() OVER () AS place, ${items.join(", ")}
      ${source}
    ), drawn AS (
      SELECT *, floor(weight * ${rate} + hash(place) % 1000000007 / 1000000007)::BIGINT AS copies
      FROM numbered WHERE copies > 0
    )
    SELECT list(chosen::INTEGER), ${lists.join(", ")} FROM (SELECT *, unnest(range(copies)) FROM drawn)`,
    { ...options, ...builtInsOnly },
  );
  const [flags, ...values] = rows[0] as Value[][];
  return {
    isSelected: Uint8Array.from(flags as number[]),
    columns: columns.map((column, index) => ({ column, values: values[index] })),
    baselineWeight: selectedRate / baselineRate,
  };
}

function columnSql(column: ColumnInfo): string {
  const name = quoteName(column.name);
  if (isTemporal(column)) return `epoch_us(CAST(${name} AS TIMESTAMP)) / 1000`;
  if (column.kind === "text") return `CAST(${name} AS VARCHAR)`;
  return isNumeric(column) && column.kind !== "integer" ? `CAST(${name} AS DOUBLE)` : name;
}
