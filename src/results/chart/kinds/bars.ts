import { columnNumberFormat } from "../../../values/format/number.ts";
import { seriesColor } from "../../figure/colors.ts";
import type { Mark } from "../../figure/figure.ts";
import { barMark, textMark } from "../../figure/marks.ts";
import { widestText } from "../../figure/text-width.ts";
import { measureLegend } from "../caption.ts";
import type { ChartKind, ChartRow } from "../chart-kind.ts";
import { valuesOf } from "../chart-rows.ts";
import { groupKeys, numberValues } from "../columns.ts";
import { groupFigure, type RowPlace } from "../group-figure.ts";
import { type GroupData, loadGroups } from "../group-rows.ts";
import { numberMeasures } from "../measures.ts";

const barPitch = 13;

/** A row for each group, with a bar and its number for each value. */
export const chartKind: ChartKind<GroupData> = {
  label: "Bars",
  keys: groupKeys,
  values: numberValues,
  isBestGuess: ({ percentiles, sequence }) => percentiles.length === 0 && !sequence,
  controls: ["order", "limit", "log"],
  load: (request) => loadGroups(request, numberMeasures(request)),
  figure(data, view) {
    const { rows, measures } = data;
    const formats = measures.map((_, i) =>
      columnNumberFormat(rows.flatMap((r) => r.values[i] ?? [])),
    );
    const textsOf = ({ values }: ChartRow): string[] =>
      values.map((value, index) => (value === null ? "NULL" : formats[index](value)));
    const values = valuesOf(rows);
    // A bar that ended at the start of a log axis would have no length.
    const halves = view.log && values.every((value) => value > 0) ? values.map((v) => v / 2) : [];
    return groupFigure(data, view, {
      legend: measureLegend(data, "band"),
      values: [...values, ...halves],
      axis: { zero: true, whole: values.every(Number.isInteger) },
      leastRowHeight: measures.length * barPitch + 6,
      roomAtRight: widestText(rows.flatMap(textsOf)),
      marks: (row, place) => barMarks(row, place, textsOf(row)),
    });
  },
};

function barMarks({ values }: ChartRow, place: RowPlace, texts: string[]): Mark[] {
  const base = place.x(0);
  const height = values.length > 1 ? barPitch - 2 : Math.min(16, place.height - 7);
  return values.flatMap((value, index): Mark[] => {
    const y = place.y + (index - (values.length - 1) / 2) * barPitch;
    const end = value === null ? base : place.x(value);
    return [
      barMark(base, end, y, height, { fill: seriesColor(index), opacity: 0.85, rx: 1.5 }),
      textMark(texts[index], [Math.max(base, end) + 5, y]),
    ];
  });
}
