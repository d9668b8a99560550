import { seriesColor } from "../../figure/colors.ts";
import { dotsMark } from "../../figure/marks.ts";
import type { ChartKind } from "../chart-kind.ts";
import { axisKeys, seriesValues } from "../columns.ts";
import { numberMeasures } from "../measures.ts";
import { runsOf, seriesFigure, seriesLegend } from "../series-figure.ts";
import { loadSeries, maxPoints, type SeriesData, type Thinning } from "../series-rows.ts";

const evenSample: Thinning = {
  kept: "an even sample",
  sql: (rows) => `${rows} ORDER BY hash(id) LIMIT ${maxPoints}`,
};

/** A dot for each row, coloured by its series or its value. */
export const chartKind: ChartKind<SeriesData> = {
  label: "Points",
  keys: axisKeys,
  values: seriesValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length === 0 && sequence === "numbers",
  controls: ["log"],
  load: (request) => loadSeries(request, numberMeasures(request), evenSample),
  figure(data, view) {
    const opacity = data.rows.length > 200 ? 0.6 : 1;
    return seriesFigure(data, view, {
      legend: seriesLegend(data, "dot"),
      scattered: true,
      marks: (traces) =>
        traces.map((trace, i) =>
          dotsMark(runsOf(trace).flat(), 3, { fill: seriesColor(i), opacity }),
        ),
    });
  },
};
