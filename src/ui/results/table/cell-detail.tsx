import { Suspense, useMemo, type ClipboardEvent, type ReactNode } from "react";
import { mergeParts, sketchListOf } from "../../../results/inspector/sketch-list.ts";
import { pluralOf } from "../../../results/inspector/words.ts";
import { defaultSketchKind, recognizeSketch } from "../../../sketch/kinds.ts";
import { zoneWriter } from "../../../values/column-zone.ts";
import { formatBytes } from "../../../values/format/units.ts";
import type { ColumnInfo, Value } from "../../../values/rows.ts";
import { parseType } from "../../../values/sql-type.ts";
import { valueText } from "../../../values/value-text.ts";
import { Button } from "../../controls/button.tsx";
import { Dialog } from "../../controls/dialog.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { lazyExport } from "../../lazy-export.ts";
import styles from "./result-table.module.css";

const SketchInspector = lazyExport(
  () => import("../../inspector/sketch-inspector.tsx"),
  "SketchInspector",
);

export interface CellContent {
  column: ColumnInfo;
  value: Value;
}

function fullText({ column, value }: CellContent): string {
  return value === null ? "NULL" : valueText(zoneWriter(column)(value)!, parseType(column.type));
}

const readoutLetters = 300;

interface ReadoutProps {
  column: ColumnInfo;
  /** Absent while the cursor is on the column's name. */
  value?: Value;
  onOpen: () => void;
}

/** What is under the cursor, which the grid may have cut or rounded. */
export function CellReadout({ column, value, onOpen }: ReadoutProps): ReactNode {
  const text =
    value === undefined
      ? column.type
      : value instanceof Uint8Array
        ? formatBytes(value.length)
        : fullText({ column, value });
  return (
    <p className={styles.readout}>
      {column.name} <code>{text === "" ? '""' : text.slice(0, readoutLetters)}</code>
      {value !== undefined && text.length > readoutLetters && (
        <>
          … <Button onClick={onOpen}>Show all</Button>
        </>
      )}
    </p>
  );
}

/** One cell, whole: a sketch or a list of them in the inspector, anything else as text. */
export function CellDialog(props: CellContent & { onClose: () => void }): ReactNode {
  const { column, value, onClose } = props;
  const list = useMemo(() => sketchListOf(value), [value]);
  const inspected = useMemo(() => {
    if (column.kind === "sketch" && value instanceof Uint8Array) return { bytes: value };
    if (!list?.kind) return undefined;
    const partsLabel = `The list's ${pluralOf(list.noun)}`;
    return { bytes: mergeParts(list.kind, list.parts), parts: list.parts, partsLabel };
  }, [column, value, list]);
  const { noun } = list ?? recognizeSketch(value) ?? defaultSketchKind;
  return (
    <Dialog title={column.name} wide={inspected !== undefined} onClose={onClose}>
      {inspected ? (
        <Suspense fallback={<ProgressBar step={`Opening the ${noun}`} />}>
          <SketchInspector {...inspected} title={column.name} unit={column.unit} />
        </Suspense>
      ) : list ? (
        <Notice tone="info">
          This list holds different kinds of sketch, which cannot be merged. Use unnest() to give
          each a row of its own.
        </Notice>
      ) : (
        <pre>{fullText({ column, value })}</pre>
      )}
    </Dialog>
  );
}

/** Copying in the grid with nothing selected copies the value under the cursor, in full. */
export function copyCell(event: ClipboardEvent, { column, value }: CellContent): void {
  if (document.activeElement?.role !== "grid" || !getSelection()?.isCollapsed) return;
  event.clipboardData.setData("text/plain", value === null ? "" : fullText({ column, value }));
  event.preventDefault();
}
