import { memo, type ReactNode } from "react";
import type { ColumnLook } from "../../../results/column-looks.ts";
import { sketchListLabel, sketchListOf } from "../../../results/inspector/sketch-list.ts";
import type { ResultRow } from "../../../results/row-source.ts";
import { zoneWriter } from "../../../values/column-zone.ts";
import { formatNumber } from "../../../values/format/number.ts";
import type { ColumnInfo, Value } from "../../../values/rows.ts";
import { valueText } from "../../../values/value-text.ts";
import { SketchThumbnail } from "../../inspector/sketch-thumbnail.tsx";
import styles from "./grid.module.css";

/** A column that is near enough to the view to be drawn. */
export interface DrawnColumn {
  index: number;
  width: number;
  look: ColumnLook;
}

interface GridRowProps {
  gridId: string;
  position: number;
  /** Its number among all the rows of the grid, headers included, from 1. */
  rowIndex: number;
  top: number;
  /** Absent until its page has arrived. */
  row?: ResultRow;
  columns: DrawnColumn[];
  /** The column of the keyboard's cursor, if that is in this row. */
  activeColumn?: number;
  picked?: boolean;
  onActivate: (position: number, column: number, open: boolean) => void;
}

export const cellId = (gridId: string, row: number, column: number): string =>
  `${gridId}-${row}-${column}`;

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const { gridId, position, rowIndex, top, row, columns, activeColumn, picked, onActivate } = props;
  return (
    <tr
      role="row"
      className={styles.row}
      style={{ top }}
      aria-rowindex={rowIndex}
      aria-selected={picked}
      aria-busy={!row || undefined}
      data-number={formatNumber(position + 1)}
    >
      {columns.map(({ index, width, look }) => {
        const value = row?.values[index];
        const isSketch = look.column.kind === "sketch" && value instanceof Uint8Array;
        const list = look.column.type.includes("BLOB") ? sketchListOf(value ?? null) : undefined;
        return (
          <td
            key={index}
            role="gridcell"
            id={cellId(gridId, position, index)}
            className={styles.cell}
            style={{ width }}
            aria-colindex={index + 1}
            data-numeric={look.numeric || undefined}
            data-active={index === activeColumn || undefined}
            title={list ? undefined : fullText(value, look.column)}
            onClick={() => onActivate(position, index, false)}
          >
            {isSketch || list ? (
              <button
                type="button"
                tabIndex={-1}
                className={styles.sketch}
                aria-haspopup="dialog"
                onClick={() => onActivate(position, index, true)}
              >
                {isSketch ? <SketchThumbnail bytes={value} /> : sketchListLabel(list!)}
              </button>
            ) : value === null ? (
              <span className={styles.null}>NULL</span>
            ) : (
              value !== undefined && look.format(value)
            )}
          </td>
        );
      })}
    </tr>
  );
});

function fullText(value: Value | undefined, column: ColumnInfo): string | undefined {
  if (value === undefined || value === null || value instanceof Uint8Array) return undefined;
  return valueText(zoneWriter(column)(value)!).slice(0, 1000);
}
