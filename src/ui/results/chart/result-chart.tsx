import { Flag } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import { type Origin, resultOrigin } from "../../../notebook/charts/rows-behind.ts";
import { chartIgnoresSearch } from "../../../results/arrangement-words.ts";
import {
  chartFigure,
  describeZoom,
  loadChart,
  type LoadedChart,
  planChart,
} from "../../../results/chart/plan.ts";
import type { ChartSettings } from "../../../results/chart/settings.ts";
import type { Filter } from "../../../results/filters.ts";
import type { Roles } from "../../../results/roles.ts";
import { isTemporal } from "../../../values/columns.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { FigureScope } from "../../charts/figure-scope.tsx";
import { FigureView } from "../../charts/figure-view.tsx";
import { IconButton } from "../../controls/button.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { useEngine } from "../../workspace/context.ts";
import { useLoaded } from "../use-loaded.ts";
import type { Picking } from "../use-picked-group.ts";
import { ColumnControls, ViewControls } from "./chart-controls.tsx";
import { MarkerEditor } from "./marker-editor.tsx";
import { SelectionBar } from "./selection-bar.tsx";
import { SeriesPicker } from "./series-picker.tsx";
import { useExploring } from "./use-exploring.ts";

/** What a chart is drawn from. */
export interface Charted {
  table: TableInfo;
  title: string;
  roles?: Roles;
  /** Absent if the rows behind the chart are the result's own. */
  origin?: Origin;
}

interface ResultChartProps extends Charted {
  settings: ChartSettings;
  onChange: (settings: ChartSettings) => void;
  /** Asks what sets apart the rows of a region, whose numbers are in the column `value`. */
  onExplain: (region: Filter[], value: string) => void;
  picking?: Picking;
  tableIsFiltered: boolean;
}

/** A result's chart with its controls. The last chart stays until the next one's rows arrive. */
export function ResultChart(props: ResultChartProps): ReactNode {
  const { table, title, settings, roles, origin } = props;
  const engine = useEngine();
  // Compared by content, so that only a choice which needs other rows reads them.
  const wanted = JSON.stringify({ ...settings, markers: undefined, nines: undefined });

  const { value, pending, failure } = useLoaded(
    useCallback(async () => {
      const chart = await loadChart({ engine, table, roles, settings: JSON.parse(wanted) });
      return { drawn: { table, title, roles, origin }, chart };
    }, [engine, table, title, roles, origin, wanted]),
  );

  const undrawn = failure && <Notice tone="warning">The chart cannot be drawn. {failure}</Notice>;
  if (!value) return undrawn || <ProgressBar step="Drawing the chart" />;
  if (value.drawn.table.rowCount === 0 && !settings.zoom) return undrawn;
  if (!value.chart) {
    return (
      <Notice tone="info">
        A chart needs a column of numbers or digests. Add one to the query, such as count(*).
      </Notice>
    );
  }
  return (
    <div className="stack" aria-busy={pending}>
      <DrawnChart {...props} drawn={value.drawn} chart={value.chart} />
      {pending && table.rowCount > manyRows && <ProgressBar step="Drawing the chart" />}
      {undrawn}
    </div>
  );
}

/** With fewer, the next chart comes too soon for a progress bar to help. */
const manyRows = 200_000;

/** `drawn` is what `chart` was loaded from, which may be behind the other props. */
function DrawnChart(props: ResultChartProps & { drawn: Charted; chart: LoadedChart }): ReactNode {
  const { drawn, chart, settings, picking, onExplain, tableIsFiltered } = props;
  const { table, title, roles, origin = resultOrigin(table, chart) } = drawn;
  const { log, nines, markers, zoom } = settings;
  const { data, kinds, extraKeys } = chart;
  const onChange = (change: Partial<ChartSettings>): void =>
    props.onChange({ ...settings, ...change });
  const exploration = useExploring(chart, zoom, (zoom) => onChange({ zoom }), picking);
  const [editsMarkers, setEditsMarkers] = useState(false);

  const pickedSeries = data.rows.find(({ id }) => id === exploration.selection?.id)?.series;
  const figure = useCallback(
    (width: number) =>
      chartFigure(chart, { title, width, log, nines, markers, pickedSeries }, roles),
    [chart, title, roles, log, nines, markers, pickedSeries],
  );
  // At what is selected, or else in the middle.
  const newMarkerPlace = (): number => {
    const { stops } = figure(800);
    const { id, from } = exploration.selection ?? {};
    const stop = stops.find((it) => id !== undefined && it.id === id) ?? stops[stops.length >> 1];
    return from ?? stop?.span?.from ?? Date.now();
  };

  const controls = {
    // The controls follow a choice at once, and stay usable when it leads to no chart.
    plan:
      (table === props.table && planChart(kinds, table, settings, roles, extraKeys)) || chart.plan,
    ...{ data, settings, onChange },
  };
  const time =
    chart.plan.kind.controls.includes("markers") && isTemporal(data.keys[0]) && data.keys[0];
  const scope = `${describeZoom(chart, zoom)} ${tableIsFiltered ? chartIgnoresSearch : ""}`;
  return (
    <>
      {!roles && <ColumnControls {...controls} />}
      <FigureScope text={scope.trim()}>
        <FigureView figure={figure} exploring={exploration} showsScope>
          <ViewControls {...controls} rowCount={table.rowCount} grouped={roles !== undefined} />
          {time && (
            <IconButton
              icon={Flag}
              label="Edit time markers"
              aria-pressed={editsMarkers}
              onClick={() => setEditsMarkers(!editsMarkers)}
            />
          )}
        </FigureView>
      </FigureScope>
      {time && editsMarkers && (
        <MarkerEditor
          time={time}
          markers={markers ?? []}
          newPlace={newMarkerPlace}
          onChange={(markers) => onChange({ markers })}
        />
      )}
      {Array.isArray(settings.series) && data.series && data.series.keys.length > 0 && (
        <SeriesPicker
          series={data.series}
          chosen={settings.series}
          onChange={(series) => onChange({ series })}
        />
      )}
      <SelectionBar {...{ chart, origin, exploration, onExplain }} />
    </>
  );
}
