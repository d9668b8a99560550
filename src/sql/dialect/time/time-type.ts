import { parseType } from "../../../values/sql-type.ts";

/** `zoned` is TIMESTAMPTZ. The type of a parameter, or of one of our functions, is `unknown`. */
export type TimeType = "zoned" | "timestamp" | "date" | "text" | "interval" | "other" | "unknown";

export function timeTypeNamed(type: string): TimeType {
  if (/^(TIMESTAMPTZ|TIMESTAMP(\s*\(\s*\d\s*\))? WITH TIME ZONE)$/i.test(type)) return "zoned";
  if (/^INTERVAL$/i.test(type)) return "interval";
  const { kind } = parseType(type);
  return kind === "timestamp" || kind === "date" || kind === "text" ? kind : "other";
}
