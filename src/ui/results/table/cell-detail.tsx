import { lazy, Suspense, useMemo, type ClipboardEvent, type ReactNode } from "react";
import { formatBytes } from "../../../values/format/units.ts";
import type { ColumnInfo, Value } from "../../../values/rows.ts";
import { valueText } from "../../../values/value-text.ts";
import { Dialog } from "../../controls/dialog.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { digestsIn, mergeParts } from "../../inspector/digests-in.ts";
import styles from "./result-table.module.css";

const DigestInspector = lazy(async () => ({
  default: (await import("../../inspector/digest-inspector.tsx")).DigestInspector,
}));

export interface CellContent {
  column: ColumnInfo;
  value: Value;
}

const fullText = (value: Value): string => (value === null ? "NULL" : valueText(value));

/** The value under the cursor, unrounded. */
export function CellReadout({ column, value }: CellContent): ReactNode {
  const text = value instanceof Uint8Array ? formatBytes(value.length) : fullText(value);
  return (
    <span className={styles.readout}>
      {column.name} <code>{text === "" ? '""' : text.slice(0, 300)}</code>
    </span>
  );
}

/** One cell, whole: a digest or a list of them in the inspector, anything else as text. */
export function CellDialog(props: CellContent & { onClose: () => void }): ReactNode {
  const { column, value, onClose } = props;
  const digest = useMemo(() => {
    if (column.kind === "sketch" && value instanceof Uint8Array) return { bytes: value };
    const parts = digestsIn(value);
    return parts && { bytes: mergeParts(parts), parts, partsLabel: "The list's digests" };
  }, [column, value]);
  return (
    <Dialog title={column.name} wide={digest !== undefined} onClose={onClose}>
      {digest ? (
        <Suspense fallback={<ProgressBar step="Opening the digest" />}>
          <DigestInspector {...digest} title={column.name} />
        </Suspense>
      ) : (
        <pre className={styles.value}>{fullText(value)}</pre>
      )}
    </Dialog>
  );
}

/** Copying in the grid with nothing selected copies the value under the cursor, in full. */
export function copyCell(event: ClipboardEvent, { value }: CellContent): void {
  if (document.activeElement?.role !== "grid" || !getSelection()?.isCollapsed) return;
  event.clipboardData.setData("text/plain", value === null ? "" : valueText(value));
  event.preventDefault();
}
