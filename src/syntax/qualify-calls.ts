import { parseScript } from "./parse.ts";
import { tokenize } from "./tokens.ts";
import { allNodes } from "./tree.ts";

/** Makes the calls of these lower-case names mean DuckDB's functions, not the user's. */
export function qualifyCalls(sql: string, names: readonly string[]): string {
  const tokens = names.length > 0 ? tokenize(sql) : [];
  if (!tokens.some(({ value }) => names.includes(value))) return sql;
  const starts = parseScript(tokens)
    .flatMap((statement) => allNodes(statement))
    .flatMap((node) =>
      node.kind === "call" && !node.isDuckDb && names.includes(node.name.value)
        ? node.name.span!.start
        : [],
    );
  return starts
    .sort((a, b) => b - a)
    .reduce((text, start) => `${text.slice(0, start)}system.main.${text.slice(start)}`, sql);
}
