import type { ReactNode } from "react";
import type { ReadOptions } from "../../ingest/request.ts";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import { TextInput } from "../controls/text-input.tsx";
import styles from "./import-dialog.module.css";

interface PatternFieldProps {
  pattern?: string;
  /** The file could not be read, so nothing shows what its lines are like. */
  isUnread: boolean;
  onChange: (options: ReadOptions) => void;
}

/** Where the user describes the lines of a log that is not recognised. */
export function PatternField({ pattern, isUnread, onChange }: PatternFieldProps): ReactNode {
  return (
    <div className={styles.pattern}>
      <Field label="Pattern of a log: regular expression, log_format or LogFormat">
        <TextInput
          value={pattern ?? ""}
          placeholder={String.raw`Such as (?<route>/\S*) took (?<ms>\d+)`}
          onCommit={(text) => onChange({ pattern: text.trim() ? text : undefined })}
        />
      </Field>
      {isUnread && !pattern && (
        <Button onClick={() => onChange({ pattern: "(?<line>.+)" })}>Show the lines</Button>
      )}
    </div>
  );
}
