import { memo, type ReactNode } from "react";
import { CartesianGrid, ComposedChart, Line, Tooltip, usePlotArea, XAxis, YAxis } from "recharts";
import { type Axis, axisTitleText } from "./axis.ts";
import {
  axisProps,
  gridStyle,
  tooltipStyle,
  xAxisHeight,
  xTitle,
  yAxisWidth,
  yTitle,
} from "./chart-style.ts";
import { ChartTooltip } from "./chart-tooltip.tsx";
import { ChartFrame } from "./chart-frame.tsx";
import { type Figure, type Scales, scalesOf, type Stop } from "./figure.ts";
import { fitText } from "./text-width.ts";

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

/** Axes and a tooltip around marks drawn as a few paths: an element each would be slow to redraw. */
export function Plot(props: PlotProps): ReactNode {
  const { width, height, x, y, xLabel, yLabel, stops = [], children } = props;
  const data = stops.map((stop) => ({ x: x.place(stop.x), y: y.place(stop.y) }));
  const yWidth = yAxisWidth(y) - (yLabel ? 0 : 16);
  return (
    <ComposedChart width={width} height={height} data={data} margin={{ top: 8, right: 24 }}>
      <CartesianGrid {...gridStyle} />
      <XAxis
        {...axisProps(x)}
        dataKey="x"
        allowDataOverflow
        height={xAxisHeight}
        label={xTitle(fitText(axisTitleText(xLabel, x), width - yWidth - 24))}
      />
      <YAxis {...axisProps(y)} allowDataOverflow width={yWidth} label={yLabel && yTitle(yLabel)} />
      <Marks x={x} y={y} draw={children} />
      <Line
        dataKey="y"
        stroke="none"
        dot={false}
        activeDot={{ r: 3.5, fill: "var(--text)", stroke: "var(--surface)" }}
        isAnimationActive={false}
      />
      <Tooltip
        {...tooltipStyle}
        content={({ active, activeIndex }) => {
          const stop = active ? stops[Number(activeIndex)] : undefined;
          return stop && <ChartTooltip {...stop.describe()} />;
        }}
      />
    </ComposedChart>
  );
}

function Marks({ x, y, draw }: { x: Axis; y: Axis; draw: PlotProps["children"] }): ReactNode {
  const area = usePlotArea();
  return area && <g fill="none">{draw(scalesOf(x, y, area))}</g>;
}

/** A figure in its frame. `children` are controls to show beside its title. */
export function FigureChart(props: { figure: Figure; children?: ReactNode }): ReactNode {
  const { figure, children } = props;
  return (
    <ChartFrame title={figure.title} legend={figure.legend} note={figure.note} controls={children}>
      {(width) => <FigurePlot figure={figure} width={width} />}
    </ChartFrame>
  );
}

const FigurePlot = memo(function FigurePlot(props: { figure: Figure; width: number }): ReactNode {
  const { figure, width } = props;
  return (
    <Plot {...figure} width={width} x={figure.x(width)}>
      {figure.draw}
    </Plot>
  );
});
