import type { ReactNode } from "react";
import type { Engine } from "../../engine/engine.ts";
import type { ChartSettings } from "../../results/chart/settings.ts";
import type { Roles } from "../../results/roles.ts";
import type { TableInfo } from "../../values/rows.ts";
import { seriesColor } from "../charts/chart-style.ts";
import { legendOf, noteOf } from "../results/chart/caption.ts";
import { loadChartData, type ChartData } from "../results/chart/chart-data.ts";
import { planChart, runsAlong } from "../results/chart/plan.ts";
import { KeyTitle, RowMarks } from "../results/chart/row-marks.tsx";
import { rowPlot, type RowPlot } from "../results/chart/row-plot.ts";
import { Dots, LoneBands } from "../results/chart/series-marks.tsx";
import {
  pixelX,
  pixelY,
  seriesPlot,
  type PlotPoint,
  type SeriesPlot,
} from "../results/chart/series-plot.ts";
import { BottomAxis, LeftAxis, StaticFrame, width } from "./static-figure.tsx";

/** A result's chart as the cell shows it, or nothing if there is nothing to draw. */
export async function resultChart(
  engine: Engine,
  table: TableInfo,
  title: string,
  settings: ChartSettings,
  roles?: Roles,
): Promise<ReactNode> {
  const plan = table.rowCount > 0 && planChart(table, settings, roles);
  if (!plan) return null;
  const data = await loadChartData(engine, table, plan, settings, roles);
  return <StaticChart title={title} data={data} log={settings.log} />;
}

function StaticChart(props: { title: string; data: ChartData; log: boolean }): ReactNode {
  const { title, data, log } = props;
  const plot = runsAlong(data.kind) ? seriesPlot(data, width, log) : rowPlot(data, width, log);
  return (
    <StaticFrame title={title} legend={legendOf(data)} note={noteOf(data)} height={plot.height}>
      {data.rows.length > 0 && ("points" in plot ? <Series plot={plot} /> : <Rows plot={plot} />)}
    </StaticFrame>
  );
}

function Rows({ plot }: { plot: RowPlot }): ReactNode {
  const { rows, inset, rowHeight } = plot;
  return (
    <>
      <BottomAxis plot={plot} axis={plot.axis} title={plot.axisTitle} grid />
      <KeyTitle plot={plot} />
      {rows.map((row, index) => (
        <g key={row.id} transform={`translate(0 ${inset.top + (index + 0.5) * rowHeight})`}>
          <RowMarks plot={plot} row={row} />
        </g>
      ))}
    </>
  );
}

function Series({ plot }: { plot: SeriesPlot }): ReactNode {
  const { kind, x, y, bands, traces } = plot;
  const corners = (points: PlotPoint[], measure: number): string =>
    points.map((point) => `${pixelX(plot, point.x)} ${pixelY(plot, point.y[measure]!)}`).join("L");
  return (
    <>
      <LeftAxis plot={plot} axis={y} title={plot.yTitle} />
      <BottomAxis plot={plot} axis={x} title={plot.xTitle} />
      {bands.flatMap(({ spans, opacity }) =>
        spans.map(([low, high]) => {
          const areas = stretches(plot, 0, [low, high]).map(
            (points) => `M${corners(points, low)}L${corners(points.toReversed(), high)}Z`,
          );
          return <path key={low} d={areas.join("")} fill={seriesColor(0)} opacity={opacity} />;
        }),
      )}
      {kind !== "points" &&
        traces.map(({ group, measure, color }, index) => {
          const lines = stretches(plot, group, [measure]).map((p) => `M${corners(p, measure)}`);
          const look = { stroke: color, strokeWidth: 1.75, fill: "none" };
          return <path key={index} d={lines.join("")} strokeLinejoin="round" {...look} />;
        })}
      <LoneBands plot={plot} focus={0} />
      <Dots plot={plot} />
    </>
  );
}

/** A line's points, broken wherever one of these measures is NULL. */
function stretches({ points }: SeriesPlot, group: number, measures: number[]): PlotPoint[][] {
  const found: PlotPoint[][] = [[]];
  for (const point of points.filter((each) => each.group === group)) {
    if (measures.some((measure) => point.y[measure] === null)) found.push([]);
    else found.at(-1)!.push(point);
  }
  return found.filter((stretch) => stretch.length > 1);
}
