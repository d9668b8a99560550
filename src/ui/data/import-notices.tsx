import type { ReactNode } from "react";
import type { ImportNotice, ReadOptions } from "../../ingest/request.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";

interface ImportNoticesProps {
  notices: ImportNotice[];
  /** Goes before each message. */
  prefix?: ReactNode;
  /** Gets the options of the other reading that was chosen. */
  onChoose: (options: ReadOptions, notice: ImportNotice) => void;
}

export function ImportNotices({ notices, prefix, onChoose }: ImportNoticesProps): ReactNode {
  return notices.map((notice, index) => {
    const { level, message, alternatives } = notice;
    const buttons = alternatives.map(({ label, options }) => (
      <Button key={label} onClick={() => onChoose(options, notice)}>
        {label}
      </Button>
    ));
    return (
      <Notice key={index} tone={level} actions={buttons.length > 0 && buttons}>
        {prefix}
        {message}
      </Notice>
    );
  });
}
