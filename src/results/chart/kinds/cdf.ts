import { clamp } from "../../../values/clamp.ts";
import { formatNumber, percentileLabel } from "../../../values/format/number.ts";
import { type Axis, ninesAxis, valueAxis } from "../../figure/axis.ts";
import type { Mark, Point, Stop, Tooltip } from "../../figure/figure.ts";
import { dotsMark, linesMark, pointerDot } from "../../figure/marks.ts";
import { panelPlots } from "../../figure/panels.ts";
import { colorOfSeries, legendOfSeries, emptyNote, noteOf, panelNames } from "../caption.ts";
import type { ChartKind } from "../chart-kind.ts";
import { distributionKeys, distributionValues } from "../distribution/columns.ts";
import {
  type Curve,
  type CurveData,
  curveQuantiles,
  loadCurves,
  mostNines,
} from "../distribution/curves.ts";
import { distributionSource, overlaidKeys } from "../distribution/source.ts";
import { headroomFor, thresholdRules, uprightRuleMarks } from "../rules.ts";

const evenAxis: Axis = {
  domain: [0, 1],
  ticks: [0, 0.25, 0.5, 0.75, 1],
  label: percentileLabel,
  place: (q) => q,
};

/** A curve for each series, of the share of its values up to each value. A point stands for the rows from there up. */
export const chartKind: ChartKind<CurveData> = {
  label: "CDF",
  keys: distributionKeys,
  values: distributionValues,
  isBestGuess: () => false,
  controls: ["log", "nines"],
  drawsDistribution: true,
  load: async (request) =>
    loadCurves(request, await distributionSource(request, overlaidKeys(request))),
  figure(data, { title, width, log, nines = true }) {
    const { series, curves } = data;
    const isOverlaid = curves.length > 1 && !series.inPanels;
    const rules = thresholdRules(data);
    const values = [...curves.flatMap((curve) => curve.values), ...rules.map(({ at }) => at)];
    const digits = Math.ceil(Math.log10(Math.max(1, ...curves.map(({ count }) => count))));
    const plots = panelPlots({
      width,
      x: (length) => valueAxis(values, { log, tickCount: Math.max(2, Math.floor(length / 100)) }),
      y: () => (nines ? ninesAxis(clamp(digits, 1, mostNines)) : evenAxis),
      ...{ xTitle: data.quantity, xUnit: data.unit, yTitle: "Percentile" },
      headroom: headroomFor(rules),
      names: panelNames(series),
    });

    const lineOf = (curve: Curve, index: number): Tooltip["lines"][number] => ({
      label: series.shown[curve.series].name || data.quantity,
      value: `${curve.estimated ? "≈ " : ""}${formatNumber(curve.values[index])}`,
      ...(isOverlaid && { look: { shape: "dot", color: colorOfSeries(series, curve.series) } }),
    });
    const [marks, stops]: [Mark[], Stop[]] = [[...plots.marks], []];
    for (const curve of curves) {
      const { point } = plots.panels[series.inPanels ? curve.series : 0];
      const color = colorOfSeries(series, curve.series);
      // A hundred values say nothing of p99.9, so their curve ends at p99, with the greatest.
      const end = nines ? 1 - 1 / curve.count : 1;
      const run: Point[] = [];
      for (const [index, q] of curveQuantiles.entries()) {
        const value = curve.values[index];
        if ((q > end && q < 1) || Number.isNaN(value)) continue;
        const [x, y] = point(value, Math.min(q, end));
        run.push([x, y]);
        stops.push({
          ...{ x, y, series: curve.series, title: q === 1 ? "Greatest" : percentileLabel(q) },
          ...(Number.isFinite(value) && { span: { low: roundedDown(value) } }),
          lines: (isOverlaid ? curves : [curve]).map((each) => lineOf(each, index)),
          highlight: [pointerDot([x, y], color)],
        });
      }
      marks.push(
        linesMark([run], { stroke: color, strokeWidth: 1.75 }),
        dotsMark(run.slice(-1), 2.5, { fill: color }),
      );
    }
    for (const { area, point } of plots.panels)
      marks.push(...uprightRuleMarks(rules, area, (at) => point(at, 0)[0]));
    return {
      title,
      legend: legendOfSeries(series, "line"),
      note:
        stops.length === 0
          ? emptyNote(data)
          : noteOf(data, ["A curve ends at its greatest value."]),
      ...plots.layout,
      marks,
      ...(stops.length === 0 && { height: 0, axes: [], marks: [] }),
      stops,
      stopsBy: "distance",
    };
  },
};

/** Short enough to read in a filter, and still at or below the value. */
function roundedDown(value: number): number {
  const rounded = Number(value.toPrecision(6));
  return rounded <= value ? rounded : Number((value - Math.abs(value) * 1e-5).toPrecision(6));
}
