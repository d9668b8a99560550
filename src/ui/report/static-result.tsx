import type { ReactNode } from "react";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import type { SqlCell, SqlOutput } from "../../notebook/cells/sql.ts";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import { chartIgnoresSearch, isFiltered } from "../../results/arrangement-words.ts";
import { loadChart } from "../../results/chart/plan.ts";
import type { ChartSettings } from "../../results/chart/settings.ts";
import { findGroup } from "../../results/find-group.ts";
import { unarranged } from "../../results/row-source.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import type { CellContext } from "./cell-context.ts";
import { orLeftOut } from "./remarks.tsx";
import { reportWidth, StaticFigure } from "./static-figure.tsx";
import { staticInspector } from "./static-inspector.tsx";
import { type ShownResult, staticTable } from "./static-table.tsx";

export async function staticQuery(
  { chart }: SqlCell,
  { table }: SqlOutput,
  context: CellContext,
): Promise<ReactNode> {
  if (!table) return null;
  const result = { table, title: table.name };
  return (
    <>
      {await staticTable(result, context)}
      {chart.show && (await orLeftOut("The chart", staticChart(result, chart, context)))}
    </>
  );
}

export async function staticGroups(
  cell: GroupByCell,
  output: NonNullable<GroupByOutput>,
  context: CellContext,
): Promise<ReactNode> {
  const { table, title, roles, query, scope } = output;
  const identity = context.onScreen.pickedGroup;
  // With no keys there is one group, which is always open.
  const wanted = roles.keys.length === 0 ? { id: 0 } : identity !== undefined && { identity };
  const group =
    wanted && query.sketch ? await findGroup(context.engine, table, roles.keys, wanted) : undefined;
  const result = { table, title, roles, pickedId: group?.id };
  return (
    <FigureScope text={scope}>
      <p className="note">
        From the table {cell.table}. {scope}
      </p>
      {await orLeftOut("The chart", staticChart(result, cell.chart, context))}
      {group && (await orLeftOut("The picked group", staticInspector(output, group.row, context)))}
      {await staticTable(result, context)}
      {!context.hideCode && (
        <details>
          <summary className="note">SQL</summary>
          <pre>{query.sql}</pre>
        </details>
      )}
    </FigureScope>
  );
}

async function staticChart(
  { table, title, roles, pickedId }: ShownResult,
  settings: ChartSettings,
  { engine, onScreen: { arrangement = unarranged } }: CellContext,
): Promise<ReactNode> {
  if (table.rowCount === 0) return null;
  const chart = await loadChart({ engine, table, settings, roles });
  if (!chart)
    return <p className="note">There is no chart: it needs a column of numbers or digests.</p>;
  const pickedSeries = chart.data.rows.find(({ id }) => id === pickedId)?.series ?? 0;
  const view = { title, width: reportWidth, log: settings.log, pickedSeries };
  return (
    <FigureScope text={isFiltered(arrangement) ? chartIgnoresSearch : ""}>
      <StaticFigure figure={chart.plan.kind.figure(chart.data, view)} />
    </FigureScope>
  );
}
