import { zoneLabel } from "../values/column-zone.ts";
import { isNumeric, isTemporal } from "../values/columns.ts";
import type { NumberStyle } from "../values/format/number.ts";
import { columnFormat, columnNumberStyle } from "../values/format/value.ts";
import type { ColumnInfo, Value } from "../values/rows.ts";
import { parseType } from "../values/sql-type.ts";
import { chartFontSize, textWidth } from "./figure/text-width.ts";
import { percentileColumns } from "./percentile-columns.ts";

/** How a column is shown, on screen and in a report. */
export interface ColumnLook {
  column: ColumnInfo;
  numeric: boolean;
  /** What the reader must know of its numbers, such as "≈ estimate, €". */
  remark: string;
  /** In pixels. */
  width: number;
  /** How `format` writes numbers. */
  style: NumberStyle;
  format(value: Value): string;
}

const tableFontSize = 12.5;
const padding = 22;
const sortMark = 16;
const thumbnailWidth = 84;
const widest = 340;

/**
 * Formats that suit a sample of rows, and widths that suit the rows in view. A result's percentiles
 * share one format.
 */
export function columnLooks(
  columns: ColumnInfo[],
  sample: Value[][],
  inView = sample,
): ColumnLook[] {
  const percentiles = percentileColumns(columns).map((column) => columns.indexOf(column));
  const widthOf = (text: string): number => (textWidth(text) * tableFontSize) / chartFontSize;
  return columns.map((column, index) => {
    const values = sample.map((row) => row[index]);
    const peers = percentiles.includes(index)
      ? sample.flatMap((row) => percentiles.map((i) => row[i]))
      : values;
    const format = columnFormat(column, peers);
    const type = parseType(column.type);
    const holdsBytes = (type.kind === "list" ? type.element : type).kind === "binary";
    const texts = holdsBytes ? [] : inView.map((row) => format(row[index]));
    const longest = texts.sort((a, b) => roughWidth(b) - roughWidth(a)).slice(0, 5);
    const remark = [
      column.estimate && "≈ estimate",
      column.unit !== "%" && column.unit,
      column.movedToUtc && isTemporal(column) && (zoneLabel(column) ?? "UTC") === "UTC"
        ? "moved to UTC"
        : zoneLabel(column),
    ]
      .filter(Boolean)
      .join(", ");
    // Numbers further down may well be longer than the first ones.
    const spare = isNumeric(column) ? 24 : 4;
    const content = Math.max(
      holdsBytes ? thumbnailWidth : 56,
      Math.min(zoneLabel(column) ? widest : 100, textWidth(remark || column.type.toLowerCase())),
      widthOf(column.name) * 1.05 + sortMark,
      ...longest.map((text) => widthOf(text) + spare),
    );
    const width = Math.ceil(Math.min(widest, content + padding));
    const style = columnNumberStyle(column, peers);
    return { column, numeric: isNumeric(column), remark, width, style, format };
  });
}

/** Cheap enough to sort by: a Chinese or Japanese letter counts as two. */
function roughWidth(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7af\uf900-\uff60]/g)?.length ?? 0);
}
