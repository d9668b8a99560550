/** The two figures of a Compare cell, and how its methods and errors look wherever they appear. */
import { type Axis, stretchedAxis, valueAxis } from "../../results/figure/axis.ts";
import { colors, seriesColor } from "../../results/figure/colors.ts";
import type { Figure, Mark, Point, SeriesLook } from "../../results/figure/figure.ts";
import { dotsMark, linesMark, textMark } from "../../results/figure/marks.ts";
import { stopAt, xyPlot } from "../../results/figure/plot.ts";
import { clamp } from "../../values/clamp.ts";
import { formatNumber, formatPercent, percentileLabel } from "../../values/format/number.ts";
import { formatBytes } from "../../values/format/units.ts";
import type { BudgetSearch, BudgetTrial } from "./budget.ts";
import type { Comparison } from "./comparison.ts";
import { errorCurves, largest } from "./errors.ts";
import type { ErrorMeasure } from "./settings.ts";

/** In the order of a comparison's methods. The first two are one sketch, and share a colour. */
const methodLooks: SeriesLook[] = [
  { shape: "line", color: seriesColor(0) },
  { shape: "dashed", color: seriesColor(0) },
  { shape: "line", color: seriesColor(1) },
  { shape: "line", color: seriesColor(2) },
  { shape: "dashed", color: seriesColor(5) },
];

/** Later methods get dots, because a user's aggregate may answer only a single percentile. */
export function methodMark(index: number): SeriesLook {
  const later = index - methodLooks.length;
  return methodLooks[index] ?? { shape: "dot", color: seriesColor(3 + (later % 2)) };
}

/** An error as a percentage. It is infinite where the exact value is 0 and the answer is not. */
export function errorText(share: number): string {
  if (share === 0) return "0";
  return share === Infinity ? "∞" : share < 1e-7 ? "<0.00001%" : formatPercent(share, 2);
}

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
    place: (error) => clamp(Math.log10(error), floor, top),
  };
}

/** A line for each method that gave answers. */
export function errorFigure(comparison: Comparison, measure: ErrorMeasure, width: number): Figure {
  const curves = errorCurves(comparison, measure);
  const methods = comparison.methods
    .map(({ label }, index) => ({ label, index, look: methodMark(index) }))
    .filter(({ index }) => curves.some(({ errors }) => errors[index] !== undefined));
  const quantiles = curves.map(({ q }) => q);
  const allErrors = curves.flatMap(({ errors }) => errors).filter((error) => error !== undefined);
  const { layout, point } = xyPlot({
    width,
    height: 250,
    x: stretchedAxis(quantiles, width),
    // With all its powers, a slider moves the curves and seldom the axis.
    y: errorAxis(allErrors, mostPowers),
    xTitle: "Percentile",
    yTitle: titles[measure],
  });
  const leftOut =
    measure === "value" ? " A miss of an exact 0 has no percentage, and is left out." : "";
  return {
    title: `${titles[measure]} across the percentiles`,
    legend: methods.map(({ label, look }) => ({ label, ...look })),
    note: `The mean over the groups, on a log scale. Lower is better.${leftOut}`,
    ...layout,
    marks: methods.toReversed().flatMap(({ index, look: { shape, color } }): Mark[] => {
      const points = curves.flatMap(({ q, errors }) =>
        errors[index] === undefined ? [] : [point(q, errors[index])],
      );
      const strokeWidth = index === 0 ? 2.25 : 1.5;
      const strokeDasharray = shape === "dashed" ? "4 3" : undefined;
      return [
        linesMark([points], { stroke: color, strokeWidth, strokeDasharray }),
        dotsMark(shape === "dot" ? points : [], 3.5, { fill: color }),
      ];
    }),
    stops: curves.map(({ q, errors }) => {
      const lines = methods.flatMap(({ label, index, look }) =>
        errors[index] === undefined ? [] : { label, look, value: errorText(errors[index]) },
      );
      return stopAt(point(q, errors[0] ?? 0), percentileLabel(q), lines);
    }),
  };
}

/** A dot for each compression that the search tried, with a ring around the smallest that will do. */
export function budgetFigure({ budget, trials, smallest }: BudgetSearch, width: number): Figure {
  const [meets, misses] = [seriesColor(0), seriesColor(1)];
  const [sizes, errors] = [trials.map(({ bytes }) => bytes), trials.map(({ error }) => error)];
  const { layout, point } = xyPlot({
    width,
    height: 220,
    x: valueAxis(sizes, { log: true, tickCount: Math.floor(width / 90) }),
    y: errorAxis([...errors, budget.error, 3 * largest(errors.filter(Number.isFinite))]),
    xTitle: "Bytes per digest",
    yTitle: titles[budget.measure],
  });
  const pointOf = ({ bytes, error }: BudgetTrial): Point => point(bytes, error);
  const points = trials.map(pointOf);
  const allowed = [point(0, budget.error), point(Infinity, budget.error)];
  const met = trials.filter(({ error }) => error <= budget.error);
  const missed = trials.filter((trial) => !met.includes(trial));
  const labels = points.flatMap(([x, y], index) => {
    if (index > 0 && x - points[index - 1][0] <= 24) return [];
    return textMark(String(trials[index].compression), [x, y - 15], { textAnchor: "middle" });
  });
  return {
    title: "Size against error",
    legend: [
      { label: "Meets the budget", shape: "dot", color: meets },
      { label: "Misses it", shape: "dot", color: misses },
      { label: "Budget", shape: "dashed", color: colors.muted },
    ],
    note: `Each dot is one compression, with the error of its worst group at ${percentileLabel(budget.percentile)}.`,
    ...layout,
    marks: [
      linesMark([allowed], { stroke: colors.muted, strokeDasharray: "4 3" }),
      linesMark([points], { stroke: colors.strongLine }),
      dotsMark(met.map(pointOf), 3.5, { fill: meets }),
      dotsMark(missed.map(pointOf), 3.5, { fill: misses }),
      ...labels,
      dotsMark(smallest ? [pointOf(smallest)] : [], 7, { stroke: meets, strokeWidth: 1.5 }),
    ],
    stops: trials.map((trial) =>
      stopAt(pointOf(trial), `Compression ${formatNumber(trial.compression)}`, [
        { label: "Size", value: formatBytes(trial.bytes) },
        { label: "Worst error", value: errorText(trial.error) },
      ]),
    ),
  };
}
