import { createContext, memo, type ReactNode, use } from "react";
import {
  ComposedChart,
  Line,
  Tooltip,
  useActiveTooltipDataPoints,
  usePlotArea,
  XAxis,
  YAxis,
} from "recharts";
import { type Axis, axisTitleText } from "../../results/figure/axis.ts";
import { fitText } from "../../results/figure/text-width.ts";
import { ChartFrame } from "./chart-frame.tsx";
import { axisProps, tooltipStyle, xAxisHeight, xTitle, yAxisWidth, yTitle } from "./chart-style.ts";
import { ChartTooltip } from "./chart-tooltip.tsx";
import { type Figure, type Scales, scalesOf, type Stop } from "./figure.ts";
import { GridLines } from "./grid-lines.tsx";

interface PlotProps {
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  xLabel: string;
  yLabel?: string;
  /** In ascending order of x. */
  stops?: Stop[];
  children: (scales: Scales) => ReactNode;
}

const PlotContext = createContext<PlotProps | null>(null);

/**
 * Axes and a tooltip around marks drawn as a few paths. Recharts is slow to lay a chart out again,
 * so the marks reach it through a context, and a slider that leaves the axes alone redraws only them.
 */
export function Plot(props: PlotProps): ReactNode {
  return (
    <PlotContext value={props}>
      <Axes {...props} />
    </PlotContext>
  );
}

function layoutOf({ width, height, x, y, xLabel, yLabel, stops = [] }: PlotProps): string {
  const axes = [x, y].map((axis) => [axis, axis.ticks.map(axis.label)]);
  return JSON.stringify([
    width,
    height,
    axes,
    xLabel,
    yLabel,
    stops.map((stop) => x.place(stop.x)),
  ]);
}

const Axes = memo(
  function Axes({ width, height, x, y, xLabel, yLabel, stops = [] }: PlotProps): ReactNode {
    const data = stops.map((stop, index) => ({ index, x: x.place(stop.x), y: y.domain[0] }));
    const yWidth = yAxisWidth(y) - (yLabel ? 0 : 16);
    return (
      <ComposedChart
        {...{ width, height, data }}
        margin={{ top: 8, right: 24 }}
        aria-label={yLabel ? `${yLabel} against ${xLabel}` : xLabel}
      >
        <GridLines x={x} y={y} />
        <XAxis
          {...axisProps(x)}
          dataKey="x"
          allowDataOverflow
          height={xAxisHeight}
          label={xTitle(fitText(axisTitleText(xLabel, x), width - yWidth - 24))}
        />
        <YAxis
          {...axisProps(y)}
          allowDataOverflow
          width={yWidth}
          label={yLabel && yTitle(yLabel)}
        />
        <Marks />
        {/* It is never seen, and gives the tooltip its places. */}
        <Line
          dataKey="y"
          stroke="none"
          dot={data.length === 1 && { r: 0 }}
          activeDot={false}
          isAnimationActive={false}
        />
        <ActiveDot />
        <Tooltip {...tooltipStyle} content={() => <ActiveTooltip />} />
      </ComposedChart>
    );
  },
  (before, after) => layoutOf(before) === layoutOf(after),
);

function useScales(): Scales | undefined {
  const { x, y } = use(PlotContext)!;
  const area = usePlotArea();
  return area && scalesOf(x, y, area);
}

function useActiveStop(): Stop | undefined {
  const [active] = useActiveTooltipDataPoints<{ index: number }>() ?? [];
  return use(PlotContext)!.stops?.[active?.index];
}

function Marks(): ReactNode {
  const { children: draw } = use(PlotContext)!;
  const scales = useScales();
  return scales && <g fill="none">{draw(scales)}</g>;
}

function ActiveDot(): ReactNode {
  const [scales, stop] = [useScales(), useActiveStop()];
  const look = { r: 3.5, fill: "var(--text)", stroke: "var(--surface)" };
  return (
    scales &&
    stop && <circle data-screen-only cx={scales.x(stop.x)} cy={scales.y(stop.y)} {...look} />
  );
}

function ActiveTooltip(): ReactNode {
  const stop = useActiveStop();
  return stop && <ChartTooltip {...stop.describe()} />;
}

/** A figure in its frame. `children` are controls to show beside its title. */
export function FigureChart(props: { figure: Figure; children?: ReactNode }): ReactNode {
  const { figure, children } = props;
  return (
    <ChartFrame title={figure.title} legend={figure.legend} note={figure.note} controls={children}>
      {(width) => (
        <Plot {...figure} width={width} x={figure.x(width)}>
          {figure.draw}
        </Plot>
      )}
    </ChartFrame>
  );
}
