/** Loads the rows of a chart that has a row for each group. */
import { builtInsOnly } from "../../engine/engine.ts";
import { formatCount } from "../../values/plural.ts";
import { groupName } from "../group-name.ts";
import type { ChartData, ChartRequest, Measured } from "./chart-kind.ts";
import { chartSource, toChartRows } from "./chart-rows.ts";
import { orderSql, orderWords } from "./group-order.ts";

export interface GroupData extends ChartData {
  /** One for each row. */
  names: string[];
}

/** The first groups in the order of the settings, up to their limit. */
export async function loadGroups(request: ChartRequest, measured: Measured): Promise<GroupData> {
  const { engine, table, keys, settings } = request;
  const found = await engine.query(
    `SELECT *, count(*) OVER () FROM ${chartSource(request, measured)} AS drawn
     ORDER BY ${orderSql(request, measured)} LIMIT ${settings.limit}`,
    builtInsOnly,
  );
  const rows = await toChartRows(request, measured, found.rows);
  const names = rows.map((row) => {
    if (keys.length > 0) return groupName(keys, row.keys);
    return table.rowCount > 1 ? `row ${row.id + 1}` : "all rows";
  });
  const { first } = orderWords(measured)[settings.order];
  const total = Number(found.rows[0]?.at(-1) ?? 0);
  const cutOff = `Showing ${rows.length} of ${formatCount(total, "group")}: ${first}.`;
  const omissions = rows.length < total ? [cutOff] : [];
  if (!request.roles && new Set(names).size < names.length)
    omissions.push("Some rows share a name. Add a key that tells them apart.");
  return { ...measured, keys, rows, names, omissions };
}
