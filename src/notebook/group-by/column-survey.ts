import { builtInsOnly, type Engine } from "../../engine/engine.ts";
import type { Filter } from "../../results/filters.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { quoteName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { sourceSql } from "./query.ts";

export const sampleRows = 50_000;

/** HTTP statuses and well-known ports. */
const codes =
  "0, 101, 200, 201, 202, 204, 206, 301, 302, 303, 304, 307, 308, 400, 401, 403, 404, 405, 408, 409, 410, 413, 422, 429, 499, 500, 501, 502, 503, 504, 22, 53, 80, 443, 3306, 5432, 8080, 8443";

/** How a column's values are spread in a sample of its rows. Times count in milliseconds since 1970. */
export interface SurveyedColumn extends ColumnInfo {
  /** The rows of the sample, and those of them that are not NULL. */
  sampled: number;
  filled: number;
  distinct: number;
  /** NaN unless it has numbers or times. */
  min: number;
  max: number;
  /** The 1st percentile, and how far it is to the 99th, so that a stray value does not count. */
  low: number;
  span: number;
  /** Every value is an HTTP status or a well-known port, and a usual one is among them. */
  holdsCodes: boolean;
}

export async function surveyColumns(
  engine: Engine,
  table: TableInfo,
  columns: ColumnInfo[],
  filters: Filter[] = [],
): Promise<SurveyedColumn[]> {
  if (columns.length === 0) return [];
  const names = columns.map(({ name }) => quoteName(name));
  const facts = columns.map((column, index) => {
    const name = names[index];
    const items = [`count(${name})`, column.sketch ? `count(${name})` : `count(DISTINCT ${name})`];
    if (isNumeric(column) || isTemporal(column)) {
      const number = isNumeric(column)
        ? `CAST(${name} AS DOUBLE)`
        : `epoch(CAST(${name} AS TIMESTAMP)) * 1000`;
      const at = (q: number): string =>
        `quantile_disc(${number}, ${q}) FILTER (WHERE isfinite(${number}))`;
      items.push(`min(${number})`, `max(${number})`, at(0.01), `${at(0.99)} - ${at(0.01)}`);
      if (column.kind === "integer") {
        items.push(`bool_and(${number} IN (${codes})) AND bool_or(${number} IN (200, 404, 443))`);
      }
    }
    return `[${items.map((item) => `CAST(${item} AS DOUBLE)`).join(", ")}]`;
  });
  // Rows from all over the table: a file is often sorted by the very column that makes the best key.
  const { rows } = await engine.query(
    `SELECT count(*), ${facts.join(", ")} FROM (SELECT ${names.join(", ")} ${sourceSql(table, filters)})
    USING SAMPLE reservoir(${sampleRows} ROWS) REPEATABLE (1)`,
    builtInsOnly,
  );
  const [sampled, ...lists] = rows[0] as [number, ...(number | null)[][]];
  return columns.map((column, index) => {
    const [filled, distinct, min = NaN, max = NaN, low = NaN, span = NaN, codes] = lists[index].map(
      (it) => it ?? NaN,
    );
    return { ...column, sampled, filled, distinct, min, max, low, span, holdsCodes: codes === 1 };
  });
}
