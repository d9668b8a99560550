import { useMemo, type ReactNode } from "react";
import {
  Area,
  ComposedChart,
  DefaultZIndexes,
  Line,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
  ZIndexLayer,
} from "recharts";
import { groupName } from "../../../results/group-name.ts";
import { axisProps, seriesColor, tooltipStyle, xTitle, yTitle } from "../../charts/chart-style.ts";
import { ChartTooltip, type TooltipLine } from "../../charts/chart-tooltip.tsx";
import { GridLines } from "../../charts/grid-lines.tsx";
import { linesOf } from "./caption.ts";
import type { ChartData } from "./chart-data.ts";
import { PickingArea } from "./picking-area.tsx";
import type { ChartProps } from "./row-chart.tsx";
import { Dots, LoneBands } from "./series-marks.tsx";
import {
  pixelX,
  pixelY,
  pointAfter,
  pointNear,
  seriesPlot,
  type PlotPoint,
  type SeriesPlot,
} from "./series-plot.ts";

/** Bands, lines or points along an x axis. `focus` is the line whose bands are drawn. */
export function SeriesChart(props: ChartProps & { focus: number }): ReactNode {
  const { data, label, width, log, picking, focus } = props;
  const plot = useMemo(() => seriesPlot(data, width, log, focus), [data, width, log, focus]);
  const { points, x, y, inset, height } = plot;
  const picked = points.find(({ id }) => id === picking?.id);
  const marks = useMemo(() => seriesOf(plot, focus), [plot, focus]);
  const pickedY = picked?.y[plot.traces[0].measure];

  return (
    <PickingArea
      picking={picking}
      idAfter={(key) => pointAfter(plot, picked, key)?.id}
      idAt={(left, top) => pointNear(plot, left, top)?.id}
    >
      <ComposedChart
        {...{ width, height }}
        data={points}
        margin={{ top: inset.top, right: inset.right, bottom: 0, left: 0 }}
        accessibilityLayer={!picking}
        role="application"
        tabIndex={0}
        aria-label={label}
      >
        <GridLines y={y} />
        <XAxis {...axisProps(x)} dataKey="x" height={inset.bottom} label={xTitle(plot.xTitle)} />
        <YAxis {...axisProps(y)} axisLine={false} width={inset.left} label={yTitle(plot.yTitle)} />
        {y.domain[0] < 0 && y.label(0) === "0" && (
          <ReferenceLine y={0} stroke="var(--line-strong)" zIndex={0} />
        )}
        <Tooltip
          {...tooltipStyle}
          filterNull={false}
          content={({ active, activeIndex }) => {
            const point = active && activeIndex != null && points[Number(activeIndex)];
            return point && <ChartTooltip {...tooltipAt(data, plot, point)} />;
          }}
        />
        {marks}
        <ZIndexLayer zIndex={DefaultZIndexes.scatter}>
          <LoneBands plot={plot} focus={focus} />
          <Dots plot={plot} />
          {picked && (
            <g data-screen-only stroke="var(--text)" fill="var(--surface)">
              <path
                d={`M${pixelX(plot, picked.x)} ${inset.top}V${height - inset.bottom}`}
                strokeDasharray="3 3"
              />
              {typeof pickedY === "number" && (
                <circle
                  cx={pixelX(plot, picked.x)}
                  cy={pixelY(plot, pickedY)}
                  r={4}
                  strokeWidth={2}
                />
              )}
            </g>
          )}
        </ZIndexLayer>
      </ComposedChart>
    </PickingArea>
  );
}

function seriesOf({ kind, groups, bands, traces }: SeriesPlot, focus: number): ReactNode[] {
  // The points of several lines take turns in one list, and a line must pass the others' points.
  const shared = { connectNulls: groups.length > 1, isAnimationActive: false };
  const areas = bands.flatMap(({ spans, opacity }) =>
    spans.map(([low, high]) => (
      <Area
        key={`band ${low}`}
        {...shared}
        dataKey={({ group, y }: PlotPoint) =>
          group === focus && y[low] !== null && y[high] !== null ? [y[low], y[high]] : null
        }
        stroke="none"
        fill={seriesColor(focus)}
        fillOpacity={opacity}
        activeDot={false}
      />
    )),
  );
  const lines = traces.map((trace, index) => (
    <Line
      key={`line ${index}`}
      {...shared}
      dataKey={({ group, y }: PlotPoint) => (group === trace.group ? y[trace.measure] : null)}
      stroke={kind === "points" ? "none" : trace.color}
      strokeWidth={1.75}
      strokeLinejoin="round"
      dot={false}
      activeDot={groups.length === 1 && { r: 4, fill: trace.color, stroke: "var(--surface)" }}
    />
  ));
  return [...areas, ...lines];
}

/** One point's numbers, or those of every line at its x. */
function tooltipAt(
  data: ChartData,
  { points, groups }: SeriesPlot,
  point: PlotPoint,
): { title: string; lines: TooltipLine[] } {
  const title = `${data.keys[0].name} ${groupName(data.keys.slice(0, 1), point.keys)}`;
  if (data.keys.length === 1) return { title, lines: linesOf(data, point) };
  const lines = groups.flatMap((label, index): TooltipLine[] => {
    const here = points.find(({ group, x }) => group === index && x === point.x);
    const numbers = here && linesOf(data, here).map(({ value }) => value);
    const value = numbers?.join(" / ").replaceAll("/ ≈", "/");
    return value ? [{ label, value, mark: { shape: "dot", color: seriesColor(index) } }] : [];
  });
  return { title: `${title}: ${data.measures.map(({ label }) => label).join(" / ")}`, lines };
}
