import type { Command, Query } from "../../syntax/tree.ts";
import { isNumeric } from "../../values/columns.ts";
import type { ColumnInfo, Meaning } from "../../values/rows.ts";
import type { Database } from "../database.ts";
import type { Calls } from "./expression.ts";
import { quantileInName } from "./quantile-names.ts";
import { commonMeaning, type TracedColumn, traceQuery } from "./trace.ts";

const byDatabase = new WeakMap<Database, Meanings>();

export function meaningsOf(database: Database): Meanings {
  if (!byDatabase.has(database)) byDatabase.set(database, new Meanings());
  return byDatabase.get(database)!;
}

/** What the columns of each table and view mean, noted whenever one is made or changed. */
export class Meanings {
  readonly #tables = new Map<string, TracedColumn[]>();

  set(table: string, columns: (Meaning & { name: string })[]): void {
    const noted = columns.map((it) => ({ name: it.name.toLowerCase(), ...commonMeaning([it]) }));
    this.#tables.set(table.toLowerCase(), noted);
  }

  /** Notes that a table, whose columns have these names, now holds a query's rows. */
  setFromQuery(table: string, names: string[], query: Query | undefined, calls: Calls): void {
    this.set(table, matchColumns(names, this.#trace(query, calls)));
  }

  /** Notes what a command has done to its table, whose columns now have these names. */
  update(command: Command, names: string[], calls: Calls): void {
    const { verb, target = "", newName = target, children } = command;
    const query = children.find((child) => child.kind === "query");
    if (verb === "create") return this.setFromQuery(target, names, query, calls);
    const inserted = verb === "insert" ? this.#trace(query, calls) : [];
    const added = matchColumns(insertedNames(command, inserted) ?? names, inserted);
    const columns = matchColumns(names, this.#columnsOf(target)).map((column) => {
      const gains = added.some(
        (it) => it.estimate && it.name.toLowerCase() === column.name.toLowerCase(),
      );
      return { ...column, estimate: column.estimate || gains };
    });
    this.set(newName, columns);
  }

  /** The column with its meaning. A quantile that no call stated is guessed from the name. */
  describe(table: string, column: ColumnInfo): ColumnInfo {
    const wanted = column.name.toLowerCase();
    const noted = this.#columnsOf(table).find(({ name }) => name === wanted);
    const guess = isNumeric(column) ? quantileInName(column.name) : undefined;
    return { ...(guess !== undefined && { quantiles: [guess] }), ...noted, ...column };
  }

  /** A query's columns, each with the clock that the query has moved its times to, if any. */
  withClocks(columns: ColumnInfo[], query: Query, calls: Calls): ColumnInfo[] {
    if (!columns.some(({ type }) => type.includes("TIMESTAMP"))) return columns;
    const traced = matchColumns(
      columns.map(({ name }) => name),
      this.#trace(query, calls),
    );
    return columns.map((column, at) =>
      traced[at].clock ? { ...column, clock: traced[at].clock } : column,
    );
  }

  #columnsOf(table: string): TracedColumn[] {
    return this.#tables.get(table.toLowerCase()) ?? [];
  }

  #trace(query: Query | undefined, calls: Calls): TracedColumn[] {
    return query
      ? traceQuery(query, { ...calls, columnsOf: (table) => this.#columnsOf(table) })
      : [];
  }
}

/** The columns that an INSERT fills, if it lists them or says BY NAME. */
function insertedNames(
  { source, start, children }: Command,
  rows: TracedColumn[],
): string[] | undefined {
  const head = source.slice(start, children[0]?.start).map(({ value }) => value);
  if (head.includes("(")) return head.slice(head.indexOf("(") + 1, -1).filter((it) => it !== ",");
  return head.slice(-2).join(" ") === "by name" ? rows.map(({ name }) => name) : undefined;
}

/** Pairs columns with their meanings: by position where that is sure, and otherwise by name. */
function matchColumns(names: string[], traced: TracedColumn[]): TracedColumn[] {
  const byPosition = traced.length === names.length && !traced.some(({ fromStar }) => fromStar);
  const byName = new Map(traced.toReversed().map((column) => [column.name, column]));
  return names.map((name, index) => ({
    ...(byPosition ? traced[index] : byName.get(name.toLowerCase())),
    name,
  }));
}
