import { toFailure } from "../engine/failure.ts";
import { cutText } from "../values/cut-text.ts";
import { displayWidth } from "../values/display-width.ts";

/** An error for standard error, with no stack. Given the SQL, it shows and marks the place. */
export function describeFailure(error: unknown, sql?: string): string {
  const failure = toFailure(error);
  const lines = [failure.message];
  if (failure.source) {
    const { module, line, column } = failure.source;
    lines.push(`  at ${module}:${line}${column ? `:${column}` : ""}`);
  }
  if (failure.sql && sql !== undefined) lines.push(markSql(sql, failure.sql));
  return lines.join("\n");
}

const context = 60;

function markSql(sql: string, { start, end }: { start: number; end: number }): string {
  const linesBefore = sql.slice(0, start).split("\n");
  const before = linesBefore.at(-1)!;
  const after = sql.slice(start).split(/\r?\n/, 1)[0];
  const lead = `  ${linesBefore.length} | ${before.length > context ? "…" : ""}${before.slice(-context)}`;
  const rest = cutText(after, context);
  const marks = "^".repeat(
    Math.max(1, displayWidth(after.slice(0, Math.min(end - start, context)))),
  );
  const indent = lead.replace(/[^\t]+/g, (text) => " ".repeat(displayWidth(text)));
  return `${lead}${rest}\n${indent}${marks}`;
}
