import type { ReactNode } from "react";
import { type Axis, axisTitleText, toPixel } from "../../results/figure/axis.ts";
import { tickText, titleText, xAxisHeight, yAxisWidth } from "../charts/chart-style.ts";
import { type Figure, scalesOf } from "../charts/figure.ts";
import { type LegendItem, Swatch } from "../charts/swatch.tsx";

// Recharts draws only in a live page, so a report puts its own axes around the same plots and marks.

export const width = 880;

interface FrameProps {
  title: string;
  legend: LegendItem[];
  note: string;
  height: number;
  children: ReactNode;
}

export function StaticFrame({ title, legend, note, height, children }: FrameProps): ReactNode {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <p className="legend">
        {legend.map((item, index) => (
          <span key={index}>
            <Swatch {...item} />
            {item.label}
          </span>
        ))}
      </p>
      {children && (
        <svg className="plot" role="img" aria-label={title} viewBox={`0 0 ${width} ${height}`}>
          {children}
        </svg>
      )}
      <p className="note">{note}</p>
    </figure>
  );
}

interface AxisProps {
  plot: { height: number; inset: Record<"top" | "right" | "bottom" | "left", number> };
  axis: Axis;
  title: string;
}

export function BottomAxis(props: AxisProps & { grid?: boolean }): ReactNode {
  const { plot, axis, title, grid } = props;
  const { inset, height } = plot;
  const [left, right, base] = [inset.left, width - inset.right, height - inset.bottom];
  return (
    <g textAnchor="middle">
      {axis.ticks.map((tick) => (
        <g key={tick} transform={`translate(${toPixel(axis, tick, left, right)} 0)`}>
          {grid && <path d={`M0 ${inset.top}V${base}`} stroke="var(--line)" />}
          <text {...tickText} y={base + 17}>
            {axis.label(tick)}
          </text>
        </g>
      ))}
      <path d={`M${left} ${base}H${right}`} stroke="var(--line-strong)" />
      <text {...titleText} x={(left + right) / 2} y={height - 4}>
        {title}
      </text>
    </g>
  );
}

export function LeftAxis({ plot: { inset, height }, axis, title }: AxisProps): ReactNode {
  const base = height - inset.bottom;
  const turned = `translate(12 ${(inset.top + base) / 2}) rotate(-90)`;
  return (
    <g>
      {axis.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${toPixel(axis, tick, base, inset.top)})`}>
          <path d={`M${inset.left} 0H${width - inset.right}`} stroke="var(--line)" />
          <text {...tickText} x={inset.left - 8} dy="0.35em" textAnchor="end">
            {axis.label(tick)}
          </text>
        </g>
      ))}
      <text {...titleText} transform={turned} textAnchor="middle">
        {title}
      </text>
    </g>
  );
}

export function StaticFigure({ figure }: { figure: Figure }): ReactNode {
  const { height, y } = figure;
  const x = figure.x(width);
  const inset = { top: 8, right: 24, bottom: xAxisHeight, left: yAxisWidth(y) };
  const area = {
    x: inset.left,
    y: inset.top,
    width: width - inset.left - inset.right,
    height: height - inset.top - inset.bottom,
  };
  return (
    <StaticFrame {...figure}>
      <LeftAxis plot={{ inset, height }} axis={y} title={figure.yLabel} />
      <BottomAxis plot={{ inset, height }} axis={x} title={axisTitleText(figure.xLabel, x)} grid />
      <g fill="none">{figure.draw(scalesOf(x, y, area))}</g>
    </StaticFrame>
  );
}
