import { formatPercent } from "../../../values/format/number.ts";
import { binAxis, valueAxis } from "../../figure/axis.ts";
import type { Mark, Point, Stop, Tooltip } from "../../figure/figure.ts";
import { boxBetween, linesMark } from "../../figure/marks.ts";
import { panelPlots } from "../../figure/panels.ts";
import { colorOfSeries, legendOfSeries, emptyNote, noteOf, panelNames } from "../caption.ts";
import type { ChartKind } from "../chart-kind.ts";
import { distributionKeys, distributionValues } from "../distribution/columns.ts";
import {
  binName,
  type CountedData,
  countText,
  loadCounts,
  sumOf,
  type Tally,
} from "../distribution/counts.ts";
import { distributionSource, overlaidKeys } from "../distribution/source.ts";
import { headroomFor, thresholdRules, uprightRuleMarks } from "../rules.ts";

/** In pixels. A bin that holds any value is never too low to see. */
const lowestBar = 2;

/** The count of values in each bin. Several series show shares, so that a small one is not flattened. */
export const chartKind: ChartKind<CountedData> = {
  label: "Histogram",
  keys: distributionKeys,
  values: distributionValues,
  isBestGuess: () => false,
  controls: ["log"],
  drawsDistribution: true,
  load: async (request) =>
    loadCounts(request, await distributionSource(request, overlaidKeys(request)), 60),
  figure(data, { title, width }) {
    const { series, bins } = data;
    const tallies = [...data.tallies].sort((a, b) => a.series - b.series);
    const inShares = series.shown.length > 1;
    const isOverlaid = inShares && !series.inPanels;
    const heightsOf = ({ counts }: Tally): number[] =>
      counts.map((count) => (inShares ? (100 * count) / sumOf(counts) : count));
    const rules = thresholdRules(data);
    const plots = panelPlots({
      width,
      x: (length) => binAxis(bins.edges, bins.log, Math.max(2, Math.floor(length / 90))),
      y: (length) =>
        valueAxis(tallies.flatMap(heightsOf), {
          zero: true,
          whole: true,
          tickCount: Math.round(length / 45),
        }),
      ...{ xTitle: data.quantity, xUnit: data.unit, xGrid: false },
      ...(inShares ? { yTitle: "Share of the series", unit: "%" } : { yTitle: "Count" }),
      headroom: headroomFor(rules),
      names: panelNames(series),
    });

    const lineOf = (tally: Tally, bin: number): Tooltip["lines"][number] => {
      const count = tally.counts[bin];
      const look = { shape: "dot", color: colorOfSeries(series, tally.series) } as const;
      const value = `${countText(count, tally)} (${formatPercent(count / sumOf(tally.counts))})`;
      return {
        label: series.shown[tally.series].name || "Count",
        value,
        ...(isOverlaid && { look }),
      };
    };
    const [marks, stops]: [Mark[], Stop[]] = [[...plots.marks], []];
    for (const tally of tallies) {
      const { area, point } = plots.panels[series.inPanels ? tally.series : 0];
      const [color, base] = [colorOfSeries(series, tally.series), area.y + area.height];
      const runs: Point[][] = [];
      for (const [bin, height] of heightsOf(tally).entries()) {
        if (height === 0) continue;
        const [low, high] = [bins.edges[bin], bins.edges[bin + 1]];
        const [[left], [right, top]] = [point(low, 0), point(high, height)];
        const y = Math.min(top, base - lowestBar);
        // Neighbouring bars share one outline.
        if (tally.counts[bin - 1] > 0) runs.at(-1)!.pop();
        else runs.push([[left, base]]);
        runs.at(-1)!.push([left, y], [right, y], [right, base]);
        stops.push({
          ...{ x: (left + right) / 2, y, box: boxBetween([left, y], [right, base]) },
          ...{ series: tally.series, span: { low, high }, title: binName(data, bin) },
          lines: (isOverlaid ? tallies : [tally]).map((each) => lineOf(each, bin)),
        });
      }
      const fillOpacity = isOverlaid ? 0.12 : 0.6;
      marks.push(linesMark(runs, { fill: color, fillOpacity, stroke: color, strokeWidth: 1.5 }));
    }
    for (const { area, point } of plots.panels)
      marks.push(...uprightRuleMarks(rules, area, (at) => point(at, 0)[0]));
    return {
      title,
      legend: legendOfSeries(series, "line"),
      note: stops.length === 0 ? emptyNote(data) : noteOf(data),
      ...plots.layout,
      marks,
      ...(stops.length === 0 && { height: 0, axes: [], marks: [] }),
      stops: stops.sort((a, b) => a.x - b.x),
      brush: "x",
    };
  },
};
