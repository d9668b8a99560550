import { colors, seriesColor } from "../../figure/colors.ts";
import type { LegendItem, Mark, Point } from "../../figure/figure.ts";
import type { ChartKind, ChartRow } from "../chart-kind.ts";
import { groupKeys, percentileValues } from "../columns.ts";
import { groupFigure, type RowPlace } from "../group-figure.ts";
import { type GroupData, loadGroups } from "../group-rows.ts";
import { percentileMeasures } from "../measures.ts";
import { type Band, bandsOf, middleLabel } from "../percentile-bands.ts";

/** A row for each group: a mark at the median, and bands that get thinner and fainter outward. */
export const chartKind: ChartKind<GroupData> = {
  label: "Percentile intervals",
  keys: groupKeys,
  values: percentileValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length > 0 && !sequence,
  controls: ["order", "limit", "log"],
  load: async (request) => loadGroups(request, await percentileMeasures(request)),
  figure(data, view) {
    const bands = bandsOf(data).map((band, _, all) => ({ ...band, ...lookOf(band, all.length) }));
    return groupFigure(data, view, {
      legend: [
        { label: middleLabel(data), shape: "tick", color: colors.text },
        ...bands.map(({ label, opacity, thickness }): LegendItem => {
          return { label, shape: "band", color, opacity, thickness };
        }),
      ],
      values: data.rows.flatMap((row) => row.values).filter((value) => value !== null),
      marks: (row, place) => intervalMarks(row, place, bands, data.lead),
    });
  },
};

const color = seriesColor(0);

interface BandLook {
  opacity: number;
  thickness: number;
}

function lookOf({ outward }: Band, bandCount: number): BandLook {
  const [fading, thinning] = bandCount > 2 ? [0.52, 8] : [0.42, 6];
  return { opacity: 0.8 - fading * outward, thickness: 12 - thinning * outward };
}

function intervalMarks(
  { values }: ChartRow,
  { x, y, area }: RowPlace,
  bands: (Band & BandLook)[],
  lead: number,
): Mark[] {
  if (values.every((value) => value === null)) {
    return [{ shape: "text", text: "no values", x: area.x + 6, y, fontStyle: "italic" }];
  }
  const marks = bands.flatMap(({ spans, opacity, thickness }) =>
    spans.flatMap(([low, high]): Mark[] => {
      if (values[low] === null || values[high] === null) return [];
      const [from, to] = [x(values[low]), x(values[high])];
      const across = { x: Math.min(from, to), width: Math.abs(to - from) };
      return [
        { shape: "rect", ...across, y: y - thickness / 2, height: thickness, fill: color, opacity },
      ];
    }),
  );
  if (values[lead] !== null) {
    const box = { x: x(values[lead]) - 1.25, y: y - 8, width: 2.5, height: 16 };
    marks.push({ shape: "rect", ...box, rx: 1, fill: colors.text });
  }
  for (const sign of [-1, 1].filter((sign) => values.includes(sign * Infinity))) {
    const base = x(sign * Infinity) + sign * 2;
    const arrowhead: Point[] = [
      [base, y - 5],
      [base + sign * 7, y],
      [base, y + 5],
    ];
    marks.push({ shape: "lines", runs: [arrowhead], fill: color });
  }
  return marks;
}
