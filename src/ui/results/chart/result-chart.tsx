import { useCallback, useMemo, type ReactNode } from "react";
import type { ChartSettings } from "../../../results/chart/settings.ts";
import type { Roles } from "../../../results/roles.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { ChartFrame } from "../../charts/chart-frame.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { useEngine } from "../../engine-context.ts";
import { useLoaded } from "../use-loaded.ts";
import type { Picking } from "../use-picked-group.ts";
import { legendOf, noteOf } from "./caption.ts";
import { ColumnControls, ViewControls } from "./chart-controls.tsx";
import { loadChartData } from "./chart-data.ts";
import { planChart, runsAlong } from "./plan.ts";
import { RowChart } from "./row-chart.tsx";
import { SeriesChart } from "./series-chart.tsx";
import { groupsOf } from "./series-plot.ts";

interface ResultChartProps {
  table: TableInfo;
  title: string;
  settings: ChartSettings;
  onChange: (settings: ChartSettings) => void;
  roles?: Roles;
  picking?: Picking;
}

/** A result's chart with its controls. The last chart stays until the next one's rows arrive. */
export function ResultChart(props: ResultChartProps): ReactNode {
  const { table, title, settings, onChange, roles, picking } = props;
  const engine = useEngine();
  const { log, ...choices } = settings;
  // Compared by content, so that only a choice which needs other rows reads them.
  const wanted = JSON.stringify({ choices, roles });

  const { value, failure } = useLoaded(
    useCallback(async () => {
      const { choices, roles }: { choices: ChartSettings; roles?: Roles } = JSON.parse(wanted);
      const plan = planChart(table, choices, roles);
      return {
        table,
        plan,
        data: plan && (await loadChartData(engine, table, plan, choices, roles)),
      };
    }, [engine, table, wanted]),
  );
  const data = value?.data;
  const pickedId = picking?.id;
  const focus = useMemo(() => {
    if (data?.kind !== "bands") return 0;
    return groupsOf(data).indexes[data.rows.findIndex(({ id }) => id === pickedId)] ?? 0;
  }, [data, pickedId]);
  const words = useMemo(
    () => data && { legend: legendOf(data, focus), note: noteOf(data, focus) },
    [data, focus],
  );

  const undrawn = failure && <Notice tone="warning">The chart cannot be drawn. {failure}</Notice>;
  if (!value) return undrawn || <ProgressBar step="Drawing the chart" />;
  if (value.table.rowCount === 0) return undrawn;
  if (!value.plan || !data) {
    return (
      <Notice tone="info">
        A chart needs a column of numbers or digests. Add one to the query, such as count(*).
      </Notice>
    );
  }

  const controls = {
    table: value.table,
    // The controls follow a choice at once, and stay usable when it leads to no chart.
    plan: (value.table === table && planChart(table, settings, roles)) || value.plan,
    data,
    settings,
    onChange: (change: Partial<ChartSettings>) => onChange({ ...settings, ...change }),
  };
  const label = picking ? `${title}. Arrow keys pick a group.` : title;
  const chart = { data, label, log, picking };
  return (
    <>
      {!roles && <ColumnControls {...controls} />}
      <ChartFrame
        title={title}
        {...words}
        controls={<ViewControls {...controls} grouped={roles !== undefined} />}
      >
        {(width) =>
          data.rows.length > 0 &&
          (runsAlong(data.kind) ? (
            <SeriesChart {...chart} width={width} focus={focus} />
          ) : (
            <RowChart {...chart} width={width} />
          ))
        }
      </ChartFrame>
      {undrawn}
    </>
  );
}
