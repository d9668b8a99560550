/** The two charts of a Compare cell, as axes and marks that the cell and the report both draw. */
import type { BudgetSearch } from "../../notebook/compare/budget.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { errorCurves, largest } from "../../notebook/compare/errors.ts";
import type { ErrorMeasure } from "../../notebook/compare/settings.ts";
import { type Axis, stretchedAxis, valueAxis } from "../../results/figure/axis.ts";
import { clamp } from "../../values/clamp.ts";
import { formatNumber, formatPercent, percentileLabel } from "../../values/format/number.ts";
import { formatBytes } from "../../values/format/units.ts";
import { seriesColor, tickText } from "../charts/chart-style.ts";
import { dotsPath, type Figure, linePath, type Stop } from "../charts/figure.ts";
import { errorText, methodMark } from "./looks.ts";

const titles = { value: "Value error", rank: "Rank error" };

const mostPowers = 5;

/** Errors span many powers of ten. Those too small to matter, and 0, lie on a floor of their own. */
function errorAxis(errors: number[], fewestPowers: number = 2): Axis {
  const positive = errors.filter((error) => error > 0 && error < Infinity);
  const top = Math.ceil(Math.log10(positive.length > 0 ? Math.max(...positive) : 0.01));
  const lowest = Math.floor(Math.log10(Math.min(...positive)));
  const bottom = clamp(lowest, top - mostPowers, top - fewestPowers);
  const floor = bottom - 0.7;
  const powers = Array.from({ length: top - bottom + 1 }, (_, index) => bottom + index);
  return {
    domain: [floor - 0.15, top],
    ticks: [floor, ...powers],
    label: (tick) => (tick === floor ? "0" : formatPercent(10 ** tick, 1)),
    place: (error) => Math.min(top, Math.max(floor, Math.log10(error))),
  };
}

export function errorFigure(comparison: Comparison, measure: ErrorMeasure): Figure {
  const points = errorCurves(comparison, measure);
  const series = comparison.methods
    .map(({ label }, index) => ({
      mark: { label, ...methodMark(index) },
      index,
      line: points.flatMap(({ q, errors }) =>
        errors[index] === undefined ? [] : { q, error: errors[index] },
      ),
    }))
    .filter(({ line }) => line.length > 0);
  const stops = points.map(({ q, errors }): Stop => {
    const lines = series.flatMap(({ mark, index }) =>
      errors[index] === undefined
        ? []
        : { label: mark.label, mark, value: errorText(errors[index]) },
    );
    return { x: q, y: errors[0] ?? 0, describe: () => ({ title: percentileLabel(q), lines }) };
  });
  const leftOut =
    measure === "value" ? " A miss of an exact 0 has no percentage, and is left out." : "";
  return {
    title: `${titles[measure]} across the percentiles`,
    legend: series.map(({ mark }) => mark),
    note: `The mean over the groups, on a log scale. Lower is better.${leftOut}`,
    height: 250,
    x: (width) =>
      stretchedAxis(
        points.map(({ q }) => q),
        width,
      ),
    // With all its powers, a slider moves the curves and seldom the axis.
    y: errorAxis(
      series.flatMap(({ line }) => line.map(({ error }) => error)),
      mostPowers,
    ),
    xLabel: "Percentile",
    yLabel: titles[measure],
    stops,
    draw: ({ x, y }) =>
      series.toReversed().map(({ mark: { shape, color }, line, index }) => {
        const corners = line.map(({ q, error }): [number, number] => [x(q), y(error)]);
        return (
          <g key={index} stroke={color} strokeLinejoin="round">
            <path
              d={linePath(corners)}
              strokeWidth={index === 0 ? 2.25 : 1.5}
              strokeDasharray={shape === "dashed" ? "4 3" : undefined}
            />
            {shape === "dot" && (
              <path d={dotsPath(corners)} strokeWidth={7} strokeLinecap="round" />
            )}
          </g>
        );
      }),
  };
}

export function budgetFigure({ budget, trials, smallest }: BudgetSearch): Figure {
  const [meets, misses] = [seriesColor(0), seriesColor(1)];
  const errors = trials.map(({ error }) => error);
  return {
    title: "Size against error",
    legend: [
      { label: "Meets the budget", shape: "dot", color: meets },
      { label: "Misses it", shape: "dot", color: misses },
      { label: "Budget", shape: "dashed", color: "var(--muted)" },
    ],
    note: `Each dot is one compression, with the error of its worst group at ${percentileLabel(budget.percentile)}.`,
    height: 220,
    x: (width) =>
      valueAxis(
        trials.map(({ bytes }) => bytes),
        { log: true, tickCount: Math.floor(width / 90) },
      ),
    y: errorAxis([...errors, budget.error, 3 * largest(errors.filter(Number.isFinite))]),
    xLabel: "Bytes per digest",
    yLabel: titles[budget.measure],
    stops: trials.map(({ compression, bytes, error }) => ({
      x: bytes,
      y: error,
      describe: () => ({
        title: `Compression ${formatNumber(compression)}`,
        lines: [
          { label: "Size", value: formatBytes(bytes) },
          { label: "Worst error", value: errorText(error) },
        ],
      }),
    })),
    draw: ({ x, y }) => (
      <>
        <path
          d={`M${x(0)} ${y(budget.error)}H${x(Infinity)}`}
          stroke="var(--muted)"
          strokeDasharray="4 3"
        />
        <path
          d={linePath(trials.map(({ bytes, error }) => [x(bytes), y(error)]))}
          stroke="var(--line-strong)"
        />
        {trials.map(({ compression, bytes, error }) => (
          <circle
            key={compression}
            cx={x(bytes)}
            cy={y(error)}
            r={3.5}
            fill={error <= budget.error ? meets : misses}
          />
        ))}
        {trials.map(({ compression, bytes, error }, index) =>
          index === 0 || x(bytes) - x(trials[index - 1].bytes) > 24 ? (
            <text
              key={compression}
              {...tickText}
              x={x(bytes)}
              y={y(error) - 11}
              textAnchor="middle"
            >
              {compression}
            </text>
          ) : null,
        )}
        {smallest && (
          <circle
            cx={x(smallest.bytes)}
            cy={y(smallest.error)}
            r={7}
            stroke={meets}
            strokeWidth={1.5}
          />
        )}
      </>
    ),
  };
}
