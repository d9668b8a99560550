/** Lays out a chart that has a row for each group, over one axis. */
import { type AxisOptions, valueAxis } from "../figure/axis.ts";
import { colors } from "../figure/colors.ts";
import type { Box, Figure, LegendItem, Mark, Stop, TextLook } from "../figure/figure.ts";
import { textMark } from "../figure/marks.ts";
import { bottomAxisHeight, lastLabelOverhang, placeAxis, scaleOf } from "../figure/plot.ts";
import { fitText, widestText } from "../figure/text-width.ts";
import { nameWithZone } from "../group-name.ts";
import { emptyNote, linesOf, noteOf } from "./caption.ts";
import type { ChartRow, ChartView } from "./chart-kind.ts";
import { valuesOf } from "./chart-rows.ts";
import type { GroupData } from "./group-rows.ts";
import { thresholdRules, uprightRuleMarks } from "./rules.ts";

/** Where one group's marks go. */
export interface RowPlace {
  /** From a value to its pixel. */
  x(value: number): number;
  /** The middle of the row. */
  y: number;
  height: number;
  area: Box;
}

interface RowDesign {
  legend: LegendItem[];
  /** What the axis must hold, if not just the rows' values. */
  values?: number[];
  axis?: Pick<AxisOptions, "zero" | "whole">;
  /** In pixels, for marks that need more than a line of text does, or reach past the axis. */
  leastRowHeight?: number;
  roomAtRight?: number;
  marks(row: ChartRow, place: RowPlace): Mark[];
}

const nameGap = 12;

/** The groups' names at the left, a kind's marks beside each, and the axis below. */
export function groupFigure(data: GroupData, view: ChartView, design: RowDesign): Figure {
  const { keys, rows, names } = data;
  const { title, width, log } = view;
  const nameRoom = Math.min(280, width * 0.32);
  const labels = names.map((name) => fitText(name, nameRoom));
  const keyTitle = fitText(keys.map(nameWithZone).join(" · "), nameRoom);
  const left = widestText([keyTitle, ...labels]) + nameGap + 8;

  const tickCount = Math.max(2, Math.min(8, Math.floor((width - left) / 110)));
  const rules = thresholdRules(data);
  const held = [...(design.values ?? valuesOf(rows)), ...rules.map(({ at }) => at)];
  const axis = valueAxis(held, { log, tickCount, ...design.axis });
  const right = Math.max(12, lastLabelOverhang(axis), design.roomAtRight ?? 0) + 8;
  const textHeight = rows.length <= 8 ? 30 : rows.length <= 30 ? 22 : 19;
  const height = Math.max(textHeight, design.leastRowHeight ?? 0);
  const top = keys.length + rules.length > 0 ? 20 : 4;
  const area = { x: left, y: top, width: width - left - right, height: rows.length * height };
  const x = scaleOf(axis, "bottom", area);

  const nameMark = (text: string, y: number, look: TextLook): Mark =>
    textMark(text, [left - nameGap, y], { textAnchor: "end", ...look });
  const marks = [nameMark(keyTitle, 9, { fontWeight: 500 })];
  const stops: Stop[] = [];
  for (const [index, row] of rows.entries()) {
    const [name, text, y] = [names[index], labels[index], top + (index + 0.5) * height];
    const isNull = keys.length > 0 && row.keys.every((key) => key === null);
    const look: TextLook = isNull ? { fontStyle: "italic" } : { fill: colors.text };
    marks.push(nameMark(text, y, { ...look, fullText: text === name ? undefined : name }));
    marks.push(...design.marks(row, { x, y, height, area }));

    const lines = linesOf(data, row);
    const label = `${name}: ${lines.map((line) => `${line.label} ${line.value}`).join(", ")}`;
    const region = { x: 0, y: y - height / 2, width, height, label };
    stops.push({ id: row.id, x: left, y, title: name, lines, region });
  }
  return {
    title,
    legend: design.legend,
    note: rows.length > 0 ? noteOf(data) : emptyNote(data),
    width,
    height: top + area.height + bottomAxisHeight,
    area,
    axes: [placeAxis(axis, "bottom", area, data.quantity, data.unit)],
    marks: [...marks, ...uprightRuleMarks(rules, area, x)],
    stops,
    stopsBy: "row",
  };
}
