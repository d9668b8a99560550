import type { ReactNode } from "react";
import { toPixel } from "../../../results/figure/axis.ts";
import { seriesColor, tickText, titleText } from "../../charts/chart-style.ts";
import { barPitch, labelGap, type PlotRow, type RowPlot } from "./row-plot.ts";

interface MarksProps {
  plot: RowPlot;
  row: PlotRow;
}

function pixel({ axis, inset, width }: RowPlot, value: number): number {
  return toPixel(axis, axis.place(value), inset.left, width - inset.right);
}

/** A group's name and marks, centred on y = 0. The screen and the report both draw these. */
export function RowMarks({ plot, row }: MarksProps): ReactNode {
  const isNull = row.keys.length > 0 && row.keys.every((key) => key === null);
  return (
    <>
      <text
        {...tickText}
        x={plot.inset.left - labelGap}
        dy="0.35em"
        textAnchor="end"
        fill={isNull ? "var(--muted)" : "var(--text)"}
        fontStyle={isNull ? "italic" : undefined}
      >
        {row.label !== row.name && <title>{row.name}</title>}
        {row.label}
      </text>
      {plot.kind === "bars" ? <Bars plot={plot} row={row} /> : <Interval plot={plot} row={row} />}
    </>
  );
}

function Interval({ plot, row: { values } }: MarksProps): ReactNode {
  const middle = values[plot.lead];
  const color = seriesColor(0);
  if (values.every((value) => value === null)) {
    return (
      <text {...tickText} x={plot.inset.left + 6} dy="0.35em" fontStyle="italic">
        no values
      </text>
    );
  }
  return (
    <>
      {plot.bands.flatMap(({ spans, opacity, thickness }) =>
        spans.map(([low, high]) => {
          if (values[low] === null || values[high] === null) return null;
          const [from, to] = [pixel(plot, values[low]), pixel(plot, values[high])];
          const box = { x: Math.min(from, to), width: Math.abs(to - from), height: thickness };
          return <rect key={low} {...box} y={-thickness / 2} fill={color} opacity={opacity} />;
        }),
      )}
      {middle !== null && (
        <rect
          x={pixel(plot, middle) - 1.25}
          y={-8}
          width={2.5}
          height={16}
          rx={1}
          fill="var(--text)"
        />
      )}
      {[-1, 1].map(
        (sign) =>
          values.includes(sign * Infinity) && (
            <path
              key={sign}
              d={`M${pixel(plot, sign * Infinity) + sign * 2} -5l${sign * 7} 5l${sign * -7} 5z`}
              fill={color}
            />
          ),
      )}
    </>
  );
}

function Bars({ plot, row: { values, texts } }: MarksProps): ReactNode {
  const base = pixel(plot, 0);
  const thickness = values.length > 1 ? barPitch - 2 : Math.min(16, plot.rowHeight - 7);
  return values.map((value, index) => {
    const y = (index - (values.length - 1) / 2) * barPitch;
    const end = value === null ? base : pixel(plot, value);
    const box = { x: Math.min(base, end), width: Math.abs(end - base), height: thickness };
    return (
      <g key={index}>
        <rect {...box} y={y - thickness / 2} rx={1.5} fill={seriesColor(index)} opacity={0.85} />
        <text {...tickText} x={Math.max(base, end) + 5} y={y} dy="0.35em">
          {texts[index]}
        </text>
      </g>
    );
  });
}

/** The keys' names, above the groups' names. */
export function KeyTitle({ plot }: { plot: RowPlot }): ReactNode {
  return (
    <text {...titleText} fill="var(--muted)" x={plot.inset.left - labelGap} y={13} textAnchor="end">
      {plot.keyTitle}
    </text>
  );
}
