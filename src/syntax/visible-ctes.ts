import { joined, raw, type Sql, sql } from "./sql.ts";
import type { Node } from "./tree.ts";

/** A query that can run by itself as if it stood at the end of `path`, among the CTEs seen there. */
export function withVisibleCtes(path: Node[], query: Sql): Sql {
  const { start } = path[path.length - 1];
  return path.reduceRight((inner, node) => {
    if (node.kind !== "query") return inner;
    const ctes = node.ctes.filter(({ end }) => end <= start);
    if (ctes.length === 0) return inner;
    return sql`WITH ${node.recursive && raw("RECURSIVE")} ${joined(ctes)} SELECT * FROM (${inner})`;
  }, query);
}
