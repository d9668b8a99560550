import type { Signature } from "../../functions/signature.ts";
import type { TableInfo } from "../../values/rows.ts";

export interface CodeEditorProps {
  language: "sql" | "ts" | "markdown";
  value: string;
  onChange?: (value: string) => void;
  /** The text box's accessible name. */
  label: string;
  readOnly?: boolean;
  autoFocus?: boolean;
  placeholder?: string;
  /** Underlined, and explained on hover. The offsets are into `value`. */
  problem?: { from: number; to: number; message: string };
  /** What SQL completes. */
  tables?: TableInfo[];
  signatures?: Signature[];
}
