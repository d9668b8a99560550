import { useMemo, type ReactNode } from "react";
import { Bar, BarChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { axisProps, tooltipStyle, xTitle } from "../../charts/chart-style.ts";
import { ChartTooltip } from "../../charts/chart-tooltip.tsx";
import { GridLines } from "../../charts/grid-lines.tsx";
import type { Picking } from "../use-picked-group.ts";
import { linesOf } from "./caption.ts";
import type { ChartData } from "./chart-data.ts";
import { PickingArea } from "./picking-area.tsx";
import styles from "./result-chart.module.css";
import { KeyTitle, RowMarks } from "./row-marks.tsx";
import { rowPlot } from "./row-plot.ts";

export interface ChartProps {
  data: ChartData;
  /** For screen readers. */
  label: string;
  width: number;
  log: boolean;
  picking?: Picking;
}

/** Percentile intervals or bars: a row for each group, over one axis. */
export function RowChart({ data, label, width, log, picking }: ChartProps): ReactNode {
  const plot = useMemo(() => rowPlot(data, width, log), [data, width, log]);
  const { rows, axis, inset, rowHeight, height } = plot;
  // Each row is one bar across the whole axis, whose shape is the row's marks.
  const bars = useMemo(() => rows.map((_, index) => ({ index, span: axis.domain })), [rows, axis]);
  const picked = rows.findIndex(({ id }) => id === picking?.id);

  const idAfter = (key: string): number | undefined => {
    const index = { ArrowUp: picked - 1, ArrowDown: picked + 1, Home: 0, End: rows.length }[key];
    if (index === undefined) return undefined;
    return rows[Math.max(0, Math.min(rows.length - 1, index))].id;
  };

  const shape = ({ index }: { index: number }): ReactNode => {
    const row = rows[index];
    if (!row) return null;
    const numbers = linesOf(data, row).map((line) => `${line.label} ${line.value}`);
    return (
      <g
        className={styles.row}
        transform={`translate(0 ${inset.top + (index + 0.5) * rowHeight})`}
        role={picking ? "button" : "img"}
        aria-label={`${row.name}: ${numbers.join(", ")}`}
        aria-pressed={picking && index === picked}
        data-row-id={row.id}
      >
        <rect data-screen-only y={-rowHeight / 2} width={width} height={rowHeight} rx={4} />
        <RowMarks plot={plot} row={row} />
      </g>
    );
  };

  return (
    <PickingArea picking={picking} idAfter={idAfter} idAt={() => undefined}>
      <BarChart
        layout="vertical"
        {...{ width, height }}
        data={bars}
        margin={{ top: inset.top, right: inset.right, bottom: 0, left: inset.left }}
        accessibilityLayer={!picking}
        role="application"
        tabIndex={0}
        aria-label={label}
      >
        <GridLines x={axis} />
        <XAxis {...axisProps(axis)} height={inset.bottom} label={xTitle(plot.axisTitle)} />
        <YAxis type="category" dataKey="index" hide />
        {axis.domain[0] < 0 && axis.ticks.includes(0) && axis.label(0) === "0" && (
          <ReferenceLine x={0} stroke="var(--line-strong)" zIndex={0} />
        )}
        <Tooltip
          {...tooltipStyle}
          cursor={false}
          content={({ active, activeIndex }) => {
            const row = active && activeIndex != null && rows[Number(activeIndex)];
            return row && <ChartTooltip title={row.name} lines={linesOf(data, row)} />;
          }}
        />
        <Bar dataKey="span" shape={shape} isAnimationActive={false} />
        <KeyTitle plot={plot} />
      </BarChart>
    </PickingArea>
  );
}
