import { type ReactNode, useCallback } from "react";
import { chartIgnoresSearch } from "../../../results/arrangement-words.ts";
import { loadChart, planChart } from "../../../results/chart/plan.ts";
import type { ChartSettings } from "../../../results/chart/settings.ts";
import type { Roles } from "../../../results/roles.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { FigureScope } from "../../charts/figure-scope.tsx";
import { FigureView } from "../../charts/figure-view.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { useEngine } from "../../workspace/context.ts";
import { useLoaded } from "../use-loaded.ts";
import type { Picking } from "../use-picked-group.ts";
import { ColumnControls, ViewControls } from "./chart-controls.tsx";

interface ResultChartProps {
  table: TableInfo;
  title: string;
  settings: ChartSettings;
  onChange: (settings: ChartSettings) => void;
  roles?: Roles;
  picking?: Picking;
  tableIsFiltered: boolean;
}

/** A result's chart with its controls. The last chart stays until the next one's rows arrive. */
export function ResultChart(props: ResultChartProps): ReactNode {
  const { table, title, settings, onChange, roles, picking, tableIsFiltered } = props;
  const engine = useEngine();
  const { log, ...choices } = settings;
  // Compared by content, so that only a choice which needs other rows reads them.
  const wanted = JSON.stringify({ settings: choices, roles });

  const { value, failure } = useLoaded(
    useCallback(async () => {
      const request: { settings: ChartSettings; roles?: Roles } = JSON.parse(wanted);
      return { table, chart: await loadChart({ engine, table, ...request }) };
    }, [engine, table, wanted]),
  );
  const chart = value?.chart;
  const pickedSeries = chart?.data.rows.find(({ id }) => id === picking?.id)?.series ?? 0;
  const figure = useCallback(
    (width: number) => chart!.plan.kind.figure(chart!.data, { title, width, log, pickedSeries }),
    [chart, title, log, pickedSeries],
  );

  const undrawn = failure && <Notice tone="warning">The chart cannot be drawn. {failure}</Notice>;
  if (!value) return undrawn || <ProgressBar step="Drawing the chart" />;
  if (value.table.rowCount === 0) return undrawn;
  if (!chart) {
    return (
      <Notice tone="info">
        A chart needs a column of numbers or digests. Add one to the query, such as count(*).
      </Notice>
    );
  }

  const controls = {
    // The controls follow a choice at once, and stay usable when it leads to no chart.
    plan: (value.table === table && planChart(chart.kinds, table, settings, roles)) || chart.plan,
    data: chart.data,
    settings,
    onChange: (change: Partial<ChartSettings>) => onChange({ ...settings, ...change }),
  };
  return (
    <>
      {!roles && <ColumnControls {...controls} />}
      <FigureScope text={tableIsFiltered ? chartIgnoresSearch : ""}>
        <FigureView figure={figure} picking={picking} showsScope>
          <ViewControls
            {...controls}
            rowCount={value.table.rowCount}
            grouped={roles !== undefined}
          />
        </FigureView>
      </FigureScope>
      {undrawn}
    </>
  );
}
