import { FileCog, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import type { StepState } from "../../notebook/run/run-state.ts";
import { formatCount } from "../../values/plural.ts";
import type { SourceProps } from "../workspace/use-source.ts";
import { ReportButton } from "./report-button.tsx";
import { SourceMenu } from "./source-menu.tsx";
import styles from "./table-entry.module.css";
import { Columns, Entry } from "./table-entry.tsx";

const notes: Record<StepState["status"], string> = {
  waiting: "waiting",
  running: "reading",
  done: "",
  failed: "not read",
  blocked: "not read",
  stopped: "stopped",
};

/** A table that comes from files. */
export function SourceEntry(props: SourceProps): ReactNode {
  const { source, files, state } = props;
  const loaded = (files && state?.output) as Loaded | undefined;
  const notices = loaded?.report.notices ?? [];
  const warns = notices.some(({ level }) => level === "warning");
  const size = loaded ? formatCount(loaded.table.rowCount, "row") : "";
  return (
    <Entry
      name={source.table}
      note={files ? notes[state?.status ?? "waiting"] || size : "no file"}
      startsOpen
      actions={<SourceMenu {...props} />}
    >
      {files && (
        <div className={styles.report} data-warns={warns}>
          <ReportButton {...props} look="quiet" icon={warns ? TriangleAlert : FileCog}>
            Import report{notices.length > 0 && ` · ${formatCount(notices.length, "notice")}`}
          </ReportButton>
        </div>
      )}
      {loaded && <Columns table={loaded.table} />}
    </Entry>
  );
}
