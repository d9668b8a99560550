import type { ReactNode } from "react";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import type { SqlCell, SqlOutput } from "../../notebook/cells/sql.ts";
import { chartedGroups } from "../../notebook/charts/charted-groups.ts";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import { chartIgnoresSearch, isFiltered } from "../../results/arrangement-words.ts";
import { chartFigure, describeZoom, loadChart } from "../../results/chart/plan.ts";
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
  const { engine, onScreen } = context;
  const { table, title, roles, query, scope } = output;
  const chartAndGroup = async (charted: typeof output): Promise<[ReactNode, number?]> => {
    const { keys } = charted.roles;
    const identity = onScreen.pickedGroup;
    // With no keys there is one group, which is always open.
    const wanted = keys.length === 0 ? { id: 0 } : identity !== undefined && { identity };
    const group =
      wanted && query.sketch ? await findGroup(engine, charted.table, keys, wanted) : undefined;
    const figures = (
      <FigureScope text={charted.scope}>
        {await orLeftOut(
          "The chart",
          staticChart({ ...charted, pickedId: group?.id }, cell.chart, context),
        )}
        {group &&
          (await orLeftOut("The picked group", staticInspector(charted, group.row, context)))}
      </FigureScope>
    );
    return [figures, charted === output ? group?.id : undefined];
  };
  const name = "foldbook_reported_groups";
  // As on screen, the chart falls back on the cell's own buckets.
  const charted = await chartedGroups(engine, output, cell.chart, name).catch(() => undefined);
  const [figures, pickedId] = await chartAndGroup(charted ?? output).finally(
    () => charted && engine.drop(name),
  );
  return (
    <>
      <p className="note">
        From the table {cell.table}. {scope}
      </p>
      {figures}
      {await staticTable({ table, title, roles, pickedId }, context)}
      {!context.hideCode && (
        <details>
          <summary className="note">SQL</summary>
          <pre>{query.sql}</pre>
        </details>
      )}
    </>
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
  const pickedSeries = chart.data.rows.find(({ id }) => id === pickedId)?.series;
  const figure = chartFigure(
    chart,
    { ...settings, title, pickedSeries, width: reportWidth },
    roles,
  );
  const ignored = isFiltered(arrangement) ? chartIgnoresSearch : "";
  return (
    <FigureScope text={`${describeZoom(chart, settings.zoom)} ${ignored}`.trim()}>
      <StaticFigure figure={figure} />
    </FigureScope>
  );
}
