import { colors, seriesColor } from "../../figure/colors.ts";
import type { Mark, Point } from "../../figure/figure.ts";
import { barMark, linesMark, textMark, verticalRun } from "../../figure/marks.ts";
import type { ChartKind, ChartRow } from "../chart-kind.ts";
import { groupKeys, percentileValues } from "../columns.ts";
import { groupFigure, type RowPlace } from "../group-figure.ts";
import { type GroupData, loadGroups } from "../group-rows.ts";
import { percentileMeasures } from "../measures.ts";
import { type Band, bandsOf, middleLabel } from "../percentile-bands.ts";

const color = seriesColor(0);

/** A row for each group: a mark at the median, and bands that get thinner and fainter outward. */
export const chartKind: ChartKind<GroupData> = {
  label: "Percentile intervals",
  keys: groupKeys,
  values: percentileValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length > 0 && !sequence,
  controls: ["order", "limit", "log"],
  load: async (request) => loadGroups(request, await percentileMeasures(request)),
  figure(data, view) {
    const bands = bandsOf(data, (outward, count) => ({
      color,
      opacity: 0.8 - (count > 2 ? 0.52 : 0.42) * outward,
      thickness: 12 - (count > 2 ? 8 : 6) * outward,
    }));
    return groupFigure(data, view, {
      legend: [{ label: middleLabel(data), shape: "tick", color: colors.text }, ...bands],
      marks: (row, place) => intervalMarks(row, place, bands, data.lead),
    });
  },
};

function intervalMarks({ values }: ChartRow, place: RowPlace, bands: Band[], lead: number): Mark[] {
  const { x, y, area } = place;
  if (values.every((value) => value === null)) {
    return [textMark("no values", [area.x + 6, y], { fontStyle: "italic" })];
  }
  const marks = bands.flatMap(({ spans, opacity, thickness }) =>
    spans.flatMap(([low, high]) => {
      if (values[low] === null || values[high] === null) return [];
      return barMark(x(values[low]), x(values[high]), y, thickness!, { fill: color, opacity });
    }),
  );
  if (values[lead] !== null) {
    const middle = x(values[lead]);
    marks.push(barMark(middle - 1.25, middle + 1.25, y, 16, { fill: colors.text, rx: 1 }));
  }
  for (const sign of [-1, 1].filter((sign) => values.includes(sign * Infinity))) {
    const edge = x(sign * Infinity);
    const arrowhead: Point[] = [
      ...verticalRun(edge + sign * 2, y - 5, y + 5),
      [edge + sign * 9, y],
    ];
    marks.push(linesMark([arrowhead], { fill: color }));
  }
  return marks;
}
