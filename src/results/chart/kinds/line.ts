import type { ChartKind } from "../chart-kind.ts";
import { axisKeys, seriesValues } from "../columns.ts";
import { numberMeasures } from "../measures.ts";
import { lineMarks, seriesFigure, seriesLegend } from "../series-figure.ts";
import { keepSpikes, loadSeries, type SeriesData } from "../series-rows.ts";

/** A line for each series, or for each value. */
export const chartKind: ChartKind<SeriesData> = {
  label: "Line",
  keys: axisKeys,
  values: seriesValues,
  isBestGuess: ({ percentiles, sequence }) =>
    percentiles.length === 0 && (sequence === "dates" || sequence === "integers"),
  controls: ["log", "markers"],
  load: (request) => loadSeries(request, numberMeasures(request), keepSpikes),
  figure: (data, view) =>
    seriesFigure(data, view, { legend: seriesLegend(data, "line"), marks: lineMarks }),
};
