import { dotsMark } from "../../figure/marks.ts";
import type { ChartKind } from "../chart-kind.ts";
import { axisKeys, seriesValues } from "../columns.ts";
import { numberMeasures } from "../measures.ts";
import { runsOf, seriesFigure, seriesLegend } from "../series-figure.ts";
import { loadSeries, maxPoints, type SeriesData, type Thinning } from "../series-rows.ts";

const highest = 100;

const evenSample: Thinning = {
  kept: `an even sample, and the ${highest} highest`,
  sql: (rows, [peak]) =>
    `(SELECT id FROM ${rows} ORDER BY hash(id) LIMIT ${maxPoints - highest})
     UNION (SELECT id FROM ${rows} ORDER BY ${peak} DESC NULLS LAST, id LIMIT ${highest})`,
};

/** A dot for each row, coloured by its series or its value. */
export const chartKind: ChartKind<SeriesData> = {
  label: "Points",
  keys: axisKeys,
  values: seriesValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length === 0 && sequence === "numbers",
  controls: ["log", "markers"],
  load: (request) => loadSeries(request, numberMeasures(request), evenSample),
  figure(data, view) {
    const opacity = data.rows.length > 200 ? 0.6 : 1;
    return seriesFigure(data, view, {
      legend: seriesLegend(data, "dot"),
      scattered: true,
      marks: (traces) =>
        traces.map(({ color, line, others }) =>
          dotsMark([...runsOf(line).flat(), ...others], 3, { fill: color, opacity }),
        ),
    });
  },
};
