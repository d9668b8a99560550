import type { ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import { mergeOptions } from "../../ingest/request.ts";
import { formatCount } from "../../values/plural.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import type { SourceProps } from "../workspace/use-source.ts";
import { ImportNotices } from "./import-notices.tsx";
import { ReportButton } from "./report-button.tsx";

/** More than this would push the notebook off the screen. */
const mostShown = 3;

/** Why a file could not be read, or what its report warns of. */
export function SourceNotices(props: SourceProps): ReactNode {
  const { source, state, onOptions, onRemove } = props;
  const remove = <Button onClick={onRemove}>Remove</Button>;
  if (state?.status === "failed") {
    const options = <ReportButton {...props}>Reading options</ReportButton>;
    return (
      <Notice
        tone="error"
        actions={
          <>
            {options}
            {remove}
          </>
        }
      >
        {state.failure?.message}
      </Notice>
    );
  }
  if (state?.status === "stopped") {
    return (
      <Notice tone="info" actions={remove}>
        Reading {source.table} was stopped. Run all starts it again.
      </Notice>
    );
  }
  const notices = (state?.output as Loaded | undefined)?.report.notices ?? [];
  const warnings = notices.filter(({ level }) => level === "warning");
  return (
    <>
      <ImportNotices
        notices={warnings.slice(0, mostShown)}
        prefix={<strong>{source.table}: </strong>}
        onChoose={(options) => onOptions(mergeOptions(source.options, options))}
      />
      {warnings.length > mostShown && (
        <Notice tone="warning" actions={<ReportButton {...props}>See them</ReportButton>}>
          <strong>{source.table}</strong> has{" "}
          {formatCount(warnings.length - mostShown, "more warning")}.
        </Notice>
      )}
    </>
  );
}
