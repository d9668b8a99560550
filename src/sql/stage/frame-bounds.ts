import { freeColumns } from "../../syntax/select.ts";
import { clause, joined, raw, rewrite, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { type Node, ownTokens, type Window } from "../../syntax/tree.ts";
import { hidden } from "./hidden-names.ts";

/** A row's place in the table that the window reads, and in the window's order, both from 0. */
export const rowColumn = hidden("row");
export const positionColumn = hidden("position");

export interface FrameBounds {
  /** What to read of each row, with its `rowColumn`. */
  items: Sql[];
  /** For a query of those items: gives it a `positionColumn`, and what `spans` needs. */
  withBounds(rows: Sql): Sql;
  /** The first position and the one past the last, for each span of a row's frame. */
  spans: [start: Sql, end: Sql][];
}

/** Whether a window's frame is other than the whole partition. */
export function moves({ frame, orderBy }: Window): boolean {
  if (!frame) return orderBy.length > 0;
  const { words, excludes } = readFrame(frame);
  return excludes !== undefined || words.filter((word) => word === "unbounded").length < 2;
}

/**
 * Numbers the rows in the window's order, and has DuckDB find the least and the greatest number in
 * each frame. So every kind of frame, key and order means just what it does for DuckDB's aggregates.
 */
export function frameBounds({ partitionBy, orderBy, frame }: Window): FrameBounds {
  const offsets = (frame?.children ?? []).filter((offset) => freeColumns(offset).length > 0);
  const inputs = [...partitionBy, ...orderBy.map(({ expression }) => expression), ...offsets];
  const columnFor = (node: Node): Sql | undefined =>
    inputs.includes(node) ? withSpanOf(node, hidden("window", inputs.indexOf(node))) : undefined;
  const keys = partitionBy.map((key) => columnFor(key)!);
  const order = orderBy.map((term) => rewrite(term, columnFor));

  const { words = [], excludes } = frame ? readFrame(frame) : {};
  const written = frame ? rewrite(frame, columnFor) : [];
  const exclusion = written.findLastIndex(({ value }) => value === "exclude");
  const extent = words.includes("exclude") ? written.slice(0, exclusion) : written;
  const over = (terms: Sql[], rest: Sql): Sql =>
    sql`OVER (${clause("PARTITION BY", joined(keys))} ${clause("ORDER BY", joined(terms))} ${rest})`;

  // Peers may come in any order, which ROWS must not see. In position order, the ends cost less.
  const [least, greatest, window] =
    words[0] === "rows"
      ? [raw("first_value"), raw("last_value"), over([positionColumn], extent)]
      : [raw("system.main.min"), raw("system.main.max"), over(order, extent)];
  const peers = over(order, sql`RANGE BETWEEN CURRENT ROW AND CURRENT ROW`);
  const [start, end, gapStart, gapEnd] = [0, 1, 2, 3].map((index) => hidden("bound", index));
  const bounds = [
    sql`coalesce(${least}(${positionColumn}) ${window}, 0) AS ${start}`,
    sql`coalesce(${greatest}(${positionColumn}) ${window} + 1, 0) AS ${end}`,
  ];
  if (excludes === "current") {
    bounds.push(sql`${positionColumn} AS ${gapStart}, ${positionColumn} + 1 AS ${gapEnd}`);
  } else if (excludes) {
    bounds.push(
      sql`system.main.min(${positionColumn}) ${peers} AS ${gapStart}`,
      sql`system.main.max(${positionColumn}) ${peers} + 1 AS ${gapEnd}`,
    );
  }

  const within = (from: Sql, to: Sql): [Sql, Sql] => [
    sql`greatest(${start}, ${from})`,
    sql`least(${end}, ${to})`,
  ];
  const itself = excludes === "ties" ? [within(positionColumn, sql`${positionColumn} + 1`)] : [];
  return {
    items: inputs.map((input) => sql`${input} AS ${columnFor(input)}`),
    withBounds: (rows) => sql`SELECT *, ${joined(bounds)} FROM (
      SELECT *, row_number() OVER (ORDER BY ${joined([...keys, ...order, rowColumn])}) - 1
        AS ${positionColumn} FROM (${rows}))`,
    spans: excludes ? [within(start, gapStart), ...itself, within(gapEnd, end)] : [[start, end]],
  };
}

/** A frame's keywords, and the one after EXCLUDE if it excludes anything. */
function readFrame(frame: Node): { words: string[]; excludes?: string } {
  const words = ownTokens(frame).flatMap((tokens) => tokens.map(({ value }) => value));
  const excludes = words.includes("exclude") ? words[words.indexOf("exclude") + 1] : "no";
  return { words, excludes: excludes === "no" ? undefined : excludes };
}
