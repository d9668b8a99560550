import { formatNumber } from "../../../values/format/number.ts";
import { binAxis, timeAxis } from "../../figure/axis.ts";
import { seriesColor } from "../../figure/colors.ts";
import type { LegendItem, Point, Stop } from "../../figure/figure.ts";
import { boxBetween, cornersOf, linesMark } from "../../figure/marks.ts";
import { panelPlots, tickCountFor } from "../../figure/panels.ts";
import { nameWithZone } from "../../group-name.ts";
import { emptyNote, noteOf, panelNames } from "../caption.ts";
import type { ChartKind } from "../chart-kind.ts";
import { distributionValues, timeThenSeriesKeys } from "../distribution/columns.ts";
import { binName, type CountedData, countText, loadCounts } from "../distribution/counts.ts";
import { distributionSource } from "../distribution/source.ts";
import { type TimeColumns, timeColumns } from "../distribution/time-columns.ts";
import {
  headroomFor,
  levelRuleMarks,
  markerRules,
  thresholdRules,
  uprightRuleMarks,
} from "../rules.ts";
import { shownPlace } from "../time-places.ts";

type HeatmapData = CountedData & Pick<TimeColumns, "spanOf">;

const color = seriesColor(0);
const mostShades = 6;

/** A column for each stretch of time and a row for each bin, shaded by the count of values. */
export const chartKind: ChartKind<HeatmapData> = {
  label: "Heatmap",
  keys: timeThenSeriesKeys,
  values: distributionValues,
  isBestGuess: () => false,
  controls: ["log", "markers"],
  drawsDistribution: true,
  async load(request) {
    const [time, ...others] = request.keys;
    // Heatmaps cannot lie on one another, so series show only in panels.
    const inPanels = request.settings.panels && others.length > 0;
    const source = await distributionSource(request, inPanels ? others : [], time);
    const { sql, spanOf } = await timeColumns(request, source, time, inPanels ? 50 : 150);
    return { ...(await loadCounts(request, source, inPanels ? 20 : 40, sql)), spanOf };
  },
  figure(data, view) {
    const { title, width } = view;
    const { keys, series, tallies, bins, spanOf } = data;
    const [time] = keys;
    const places = tallies.flatMap(({ part }) => spanOf(part));
    const markers = markerRules(data, view, places);
    const plots = panelPlots({
      width,
      x: (length) => timeAxis(places, tickCountFor(length), time.zone),
      y: (length) => binAxis(bins.edges, bins.log, Math.round(length / 40)),
      ...{ xTitle: nameWithZone(time), xGrid: false, yTitle: data.quantity, unit: data.unit },
      headroom: headroomFor(markers.rules),
      names: panelNames(series),
    });

    const shades = shadesFor(tallies.flatMap(({ counts }) => counts.filter((count) => count > 0)));
    const cells = shades.map((): Point[][] => []);
    const stops: Stop[] = [];
    for (const tally of [...tallies].sort((a, b) => a.part - b.part || a.series - b.series)) {
      const [from, to] = spanOf(tally.part);
      const { point } = plots.panels[tally.series];
      const name = [series.shown[tally.series].name, shownPlace(from, time)]
        .filter(Boolean)
        .join(" · ");
      for (const [bin, count] of tally.counts.entries()) {
        if (count === 0) continue;
        const [low, high] = [bins.edges[bin], bins.edges[bin + 1]];
        const box = boxBetween(point(from, low), point(to, high));
        cells[shades.findLastIndex(({ least }) => least <= count)].push(cornersOf(box));
        stops.push({
          ...{ x: box.x + box.width / 2, y: box.y + box.height / 2, box },
          ...{ series: tally.series, span: { from, to, low, high }, title: name },
          lines: [
            { label: data.quantity, value: binName(data, bin) },
            { label: "Count", value: countText(count, tally) },
          ],
        });
      }
    }
    const thresholds = thresholdRules(data);
    // Its label may lie on dark cells.
    const thresholdLegend = thresholds.map(({ label, color }): LegendItem => ({
      label,
      color,
      shape: "dashed",
    }));
    const ruleMarks = plots.panels.flatMap(({ area, point }) => [
      ...uprightRuleMarks(markers.rules, area, (at) => point(at, 0)[0]),
      ...levelRuleMarks(thresholds, area, (at) => point(0, at)[1]),
    ]);
    const cellMarks = shades.map(({ opacity }, at) =>
      linesMark(cells[at], { fill: color, opacity }),
    );
    return {
      title,
      legend: stops.length > 0 ? [...shades, ...thresholdLegend] : [],
      note:
        stops.length === 0
          ? emptyNote(data)
          : noteOf(data, ["A cell's shade is its count of values.", ...markers.remarks]),
      ...plots.layout,
      ...(stops.length === 0 && { height: 0, axes: [] }),
      marks: stops.length > 0 ? [...plots.marks, ...cellMarks, ...ruleMarks] : [],
      stops,
      stopsBy: "box",
      brush: "xy",
    };
  },
};

/** Shades whose counts grow by a ratio, so that a cell of one value shows beside one of a million. */
function shadesFor(counts: number[]): (LegendItem & { least: number })[] {
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const steps = Array.from(
    { length: mostShades - 1 },
    (_, step) => fewest * (most / fewest) ** ((step + 1) / mostShades),
  );
  const round = steps.map((count) =>
    Number(Math.ceil(count).toPrecision(most > 9 * fewest ? 1 : 2)),
  );
  const leasts = [
    ...new Set([fewest, ...round.filter((count) => count > fewest && count <= most)]),
  ];
  return leasts.map((least, index) => {
    const last = (leasts[index + 1] ?? most + 1) - 1;
    const label = [...new Set([least, last])].map((count) => formatNumber(count)).join("–");
    const opacity = leasts.length > 1 ? 0.25 + (0.75 * index) / (leasts.length - 1) : 0.8;
    return { least, label, shape: "band", color, opacity };
  });
}
