import { PatternField } from "./pattern-field.tsx";
import { useCallback, useState, type ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import {
  type ImportNotice,
  mergeOptions,
  type ReadOptions,
  withInterpretations,
} from "../../ingest/request.ts";
import { firstRows, previewWith } from "../../results/preview.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { useEngine } from "../workspace/context.ts";
import type { SourceProps } from "../workspace/use-source.ts";
import styles from "./import-dialog.module.css";
import { ImportNotices } from "./import-notices.tsx";
import { OptionFields } from "./option-fields.tsx";
import { PreviewTable } from "./preview-table.tsx";
import { summaryOf } from "./report-words.ts";

const stoppedMessage =
  "The preview was stopped. A pattern can take for ever where one repeat is inside another, " +
  String.raw`as in (\w+ ?)+. Make it simpler, or start it with ^.`;

/** How a table was read, and a live preview of other ways to read it. */
export function ImportDialog(props: SourceProps & { onClose: () => void }): ReactNode {
  const { source, files, state, onOptions, onClose } = props;
  const engine = useEngine();
  const [draft, setDraft] = useState(source.options);
  const changed = JSON.stringify(draft) !== JSON.stringify(source.options);
  // Until something is changed, the report is that of the whole table.
  const loaded = !changed && state?.status === "done" ? (state.output as Loaded) : undefined;
  const [stopped, setStopped] = useState<ReadOptions>();
  const { value, pending, failure } = useLoaded(
    useCallback(
      async (overtaken: AbortSignal) => {
        if (loaded)
          return { report: loaded.report, rows: await firstRows(engine, loaded.table.name) };
        if (stopped === draft) throw new Error(stoppedMessage);
        // Only a pattern can keep a preview from ending.
        return previewWith(engine, files ?? [], draft, draft.pattern ? overtaken : undefined);
      },
      [engine, loaded, files, draft, stopped],
    ),
  );
  const report = loaded?.report ?? value?.report;
  const isText = !report || report.format === "delimited" || report.format === "lines";
  const change = (options: ReadOptions): void => setDraft(mergeOptions(draft, options));
  // While `interpret` is set, it would accept again an interpretation that is taken back.
  const choose = (options: ReadOptions, { interpretation }: ImportNotice): void => {
    const chosen = mergeOptions(report ? withInterpretations(draft, report) : draft, options);
    setDraft(chosen);
    // Accepting or undoing one needs no Apply, unless other changes wait for that.
    if (interpretation && !changed) onOptions(chosen);
  };
  const apply = (): void => {
    onOptions(draft);
    onClose();
  };

  return (
    <Dialog
      wide
      title={`Import report: ${source.table}`}
      onClose={onClose}
      actions={
        <>
          <Button
            look="quiet"
            disabled={Object.keys(draft).every((key) => key === "interpret")}
            onClick={() => setDraft({ interpret: true })}
          >
            Detect everything
          </Button>
          <Button onClick={onClose}>{changed ? "Cancel" : "Done"}</Button>
          <Button look="primary" disabled={!changed || Boolean(failure)} onClick={apply}>
            Apply
          </Button>
        </>
      }
    >
      <div className={styles.report} aria-busy={pending}>
        <OptionFields options={draft} report={report} onChange={change} />
        {isText && <PatternField pattern={draft.pattern} isUnread={!report} onChange={change} />}
        <div className={styles.summary} role="status">
          {pending && <ProgressBar step="Reading the first rows" />}
          {pending && draft.pattern && <Button onClick={() => setStopped(draft)}>Stop</Button>}
          {!pending && !failure && report && summaryOf(report, files ?? [], Boolean(loaded))}
        </div>
        {failure && <Notice tone="error">{failure}</Notice>}
        {!failure && value && <PreviewTable preview={value} options={draft} onChange={change} />}
        {!failure && report && <ImportNotices notices={report.notices} onChoose={choose} />}
      </div>
    </Dialog>
  );
}
