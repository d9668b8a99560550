import type { ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import { mergeOptions } from "../../ingest/request.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import type { SourceProps } from "../workspace/use-source.ts";

/** Why a file could not be read, or what its report warns of. */
export function SourceNotices({ source, state, onOptions, onRemove }: SourceProps): ReactNode {
  if (state?.status === "failed") {
    return (
      <Notice tone="error" actions={<Button onClick={onRemove}>Remove</Button>}>
        {state.failure?.message}
      </Notice>
    );
  }
  const notices = (state?.output as Loaded | undefined)?.report.notices ?? [];
  return notices
    .filter(({ level }) => level === "warning")
    .map(({ message, alternatives }) => (
      <Notice
        key={message}
        tone="warning"
        actions={alternatives.map(({ label, options }) => (
          <Button key={label} onClick={() => onOptions(mergeOptions(source.options, options))}>
            {label}
          </Button>
        ))}
      >
        {source.table}: {message}
      </Notice>
    ));
}
