import { seriesColor } from "../../figure/colors.ts";
import type { Mark } from "../../figure/figure.ts";
import { linesMark } from "../../figure/marks.ts";
import { colorLegend } from "../caption.ts";
import type { ChartKind } from "../chart-kind.ts";
import { axisKeys, percentileValues } from "../columns.ts";
import { percentileMeasures } from "../measures.ts";
import { type Band, bandsOf, middleLabel } from "../percentile-bands.ts";
import { lineMarks, runsOf, seriesFigure, type SeriesLine } from "../series-figure.ts";
import { keepSpikes, loadSeries, type SeriesData } from "../series-rows.ts";

/** A line through each series' medians, with bands around that of the picked series. */
export const chartKind: ChartKind<SeriesData> = {
  label: "Line with bands",
  keys: axisKeys,
  values: percentileValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length > 0 && sequence !== undefined,
  controls: ["log"],
  load: async (request) => loadSeries(request, await percentileMeasures(request), keepSpikes),
  figure(data, view) {
    const { keys, rows, measures, lead, seriesNames } = data;
    const { pickedSeries: picked = 0 } = view;
    const color = seriesColor(picked);
    const bands = bandsOf(data, (outward) => ({ color, opacity: 0.36 - 0.23 * outward }));
    const lines = colorLegend(keys.length > 1 ? seriesNames : [middleLabel(data)], "line");
    const remark = `Lines are ${measures[lead].label}; the bands are those of ${lines[picked]?.label}.`;
    return seriesFigure(data, view, {
      legend: [...lines, ...bands],
      remarks: keys.length > 1 && rows.length > 0 ? [remark] : [],
      colored: [lead],
      values: rows.flatMap(({ series, values }) => (series === picked ? values : values[lead])),
      marks: (medians, traceOf) => [
        ...bands.flatMap((band) =>
          band.spans.flatMap(([low, high]) =>
            areaMarks(traceOf(picked, low), traceOf(picked, high), band),
          ),
        ),
        ...lineMarks(medians),
      ],
    });
  },
};

/** The area between two traces. Around a point with no neighbour, it is a bar. */
function areaMarks(lows: SeriesLine, highs: SeriesLine, { color, opacity }: Band): Mark[] {
  const runs = runsOf(lows.map((low, i) => low && highs[i] && { low, high: highs[i] }));
  const outlines = runs.map((run) => [
    ...run.map(({ low }) => low),
    ...run.map(({ high }) => high).reverse(),
  ]);
  const bars = outlines.filter((outline) => outline.length === 2);
  return [
    linesMark(outlines, { fill: color, opacity }),
    linesMark(bars, { stroke: color, strokeWidth: 8, opacity }),
  ];
}
