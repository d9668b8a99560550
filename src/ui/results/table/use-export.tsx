import { ClipboardCopy, Download } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { toFailure } from "../../../engine/failure.ts";
import { exportBlob } from "../../../results/export/export-blob.ts";
import type { ExportFormat } from "../../../results/export/formats.ts";
import { openRows, unarranged, type RowSource } from "../../../results/row-source.ts";
import { formatCount } from "../../../values/plural.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { Button, IconButton } from "../../controls/button.tsx";
import { Menu, type MenuItem } from "../../controls/menu.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { download } from "../../download.ts";
import { useEngine } from "../../workspace/context.ts";
import styles from "./result-table.module.css";

type Status =
  { step: "working"; words: string; share: number } | { step: "success" | "error"; words: string };

const files = { csv: "CSV", json: "JSON", parquet: "Parquet" };
/** What a spreadsheet holds under a header row. */
const sheetRows = 1_048_575;

async function copy(text: Promise<Blob>): Promise<void> {
  const plain = text.then((blob) => new Blob([blob], { type: "text/plain" }));
  // Browsers let a page write to the clipboard only right after a click, so it gets a promise.
  const write = async (): Promise<void> => {
    if (!navigator.clipboard) throw new Error("This page has no clipboard. Export a CSV file.");
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": plain })]);
  };
  await Promise.all([plain, write()]);
}

/** A table's export menu, and the line that tells how an export is going. */
export function useExport(
  table: TableInfo,
  shown: RowSource | undefined,
  title: string,
): { menu: ReactNode; status: ReactNode } {
  const engine = useEngine();
  const [status, setStatus] = useState<Status>();
  const [running, setRunning] = useState<AbortController>();

  // A file must never mix the rows of two runs.
  useEffect(() => () => running?.abort(new Error("The cell ran again.")), [table, running]);
  useEffect(() => {
    if (status?.step !== "success") return;
    const timer = setTimeout(() => setStatus(undefined), 4000);
    return () => clearTimeout(timer);
  }, [status]);

  const start = async (format: ExportFormat, source: RowSource | "all"): Promise<void> => {
    const controller = new AbortController();
    const { signal } = controller;
    setRunning(controller);
    const rows = formatCount(source === "all" ? table.rowCount : source.count, "row");
    const onShare = (share: number): void =>
      setStatus({ step: "working", words: `Exporting ${rows}`, share });
    const inShownOrder = { ...unarranged, sorting: shown?.arrangement.sorting ?? [] };
    const opened =
      source === "all" ? openRows(engine, table, inShownOrder) : Promise.resolve(source);
    const blob = opened.then((from) => exportBlob(from, format, { signal, onShare }));
    try {
      if (format === "tsv") await copy(blob);
      else download(`${title}.${format}`, await blob);
      setStatus(format === "tsv" ? { step: "success", words: `Copied ${rows}.` } : undefined);
    } catch (error) {
      const stopped = signal.reason === "stopped";
      controller.abort();
      const words = `Nothing was exported. ${toFailure(error).message}`;
      setStatus(stopped ? undefined : { step: "error", words });
    }
  };

  const disabled = status?.step === "working" || shown?.table !== table;
  const itemsFor = (source: RowSource | "all", which: string): MenuItem[] => {
    const count = source === "all" ? table.rowCount : source.count;
    return [
      ...(Object.keys(files) as (keyof typeof files)[]).map((format) => ({
        label: `Save${which} as ${files[format]}`,
        icon: Download,
        hint: formatCount(count, "row"),
        disabled,
        onSelect: () => void start(format, source),
      })),
      {
        label: `Copy${which} for a spreadsheet`,
        icon: ClipboardCopy,
        hint: count > sheetRows ? "too many rows" : undefined,
        disabled: disabled || count > sheetRows,
        onSelect: () => void start("tsv", source),
      },
    ];
  };
  const items: (MenuItem | "separator")[] =
    shown && shown.count < table.rowCount
      ? [...itemsFor("all", ""), "separator", ...itemsFor(shown, " matches")]
      : itemsFor(shown ?? "all", "");

  return {
    menu: <Menu trigger={<IconButton icon={Download} label="Export result" />} items={items} />,
    status:
      status?.step === "working" ? (
        <div className={styles.progress}>
          <ProgressBar step={status.words} share={status.share} />
          <Button look="quiet" onClick={() => running?.abort("stopped")}>
            Stop export
          </Button>
        </div>
      ) : (
        status && <Notice tone={status.step}>{status.words}</Notice>
      ),
  };
}
