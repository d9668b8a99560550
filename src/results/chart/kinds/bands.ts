import type { Mark } from "../../figure/figure.ts";
import { linesMark } from "../../figure/marks.ts";
import { colorLegend, colorOfSeries, legendOfSeries } from "../caption.ts";
import type { ChartKind } from "../chart-kind.ts";
import { axisKeys, percentileValues } from "../columns.ts";
import { percentileMeasures } from "../measures.ts";
import { type Band, bandsOf, middleLabel } from "../percentile-bands.ts";
import { lineMarks, runsOf, seriesFigure, type SeriesLine } from "../series-figure.ts";
import { keepSpikes, loadSeries, type SeriesData } from "../series-rows.ts";

/** A line through each series' medians, with bands around that of the picked or else the worst series. */
export const chartKind: ChartKind<SeriesData> = {
  label: "Line with bands",
  keys: axisKeys,
  values: percentileValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length > 0 && sequence !== undefined,
  controls: ["log", "markers"],
  load: async (request) => loadSeries(request, await percentileMeasures(request), keepSpikes),
  figure(data, view) {
    const { rows, measures, lead, series } = data;
    const { pickedSeries: picked = series.first } = view;
    const color = colorOfSeries(series, picked);
    const bands = bandsOf(data, (outward) => ({ color, opacity: 0.36 - 0.23 * outward }));
    const banded = [...series.shown.keys()].filter((index) => series.inPanels || index === picked);
    const names = legendOfSeries(series, "line");
    const remark = `Lines are ${measures[lead].label}; the bands are those of ${names[picked]?.label}.`;
    return seriesFigure(data, view, {
      legend: [...(names.length > 0 ? names : colorLegend([middleLabel(data)], "line")), ...bands],
      remarks: names.length > 0 ? [remark] : [],
      colored: [lead],
      values: rows.flatMap((row) => (banded.includes(row.series!) ? row.values : row.values[lead])),
      marks: (medians, traceOf) => [
        ...banded.flatMap((index) =>
          bands.flatMap((band) =>
            band.spans.flatMap(([low, high]) =>
              areaMarks(traceOf(index, low).line, traceOf(index, high).line, band),
            ),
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
