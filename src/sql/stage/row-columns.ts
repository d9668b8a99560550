import type { Results } from "../../aggregate/call.ts";
import { joined, plainText, type Sql, sql } from "../../syntax/sql.ts";
import type { Select } from "../../syntax/tree.ts";
import { resultsToArrow } from "../scan/results.ts";
import { type StagedTable, stagingAreaOf } from "../staging-area.ts";
import type { Context } from "./context.ts";
import { rowIdOf } from "./flatten.ts";
import { hidden } from "./hidden-names.ts";
import { type ResultColumn, untypedNull } from "./results.ts";

/** More tables than this are joined into one, because DuckDB plans a long FROM slowly. */
const mostTables = 16;

let lastColumn = 0;

/**
 * Columns that are added to the rows of a flat SELECT, each in a table of its own. A column's name
 * is never used again, so it needs no table's before it, and a query joins only those that it names.
 */
export class RowColumns {
  readonly #context: Context;
  readonly #select: Select;
  readonly #tables = new Map<string, StagedTable>();

  constructor(context: Context, select: Select) {
    this.#context = context;
    this.#select = select;
  }

  /** A query of these items for every row, in order. `shuffles` tells that they may lose it. */
  query(items: Sql[], shuffles: boolean): Sql {
    const list = items.length > 0 ? joined(items) : sql`1::TINYINT`;
    const from = sideBySide([sql`${this.#select.from}`, ...this.#tablesNamedIn(list)]);
    return sql`SELECT ${list} FROM ${from} ${shuffles && sql`ORDER BY ${rowIdOf(this.#select)}`}`;
  }

  async addExpression(expression: Sql, shuffles: boolean): Promise<Sql> {
    const column = hidden("column", ++lastColumn);
    const query = this.query([sql`${expression} AS ${column}`], shuffles);
    // No later query could name this column, so its table is not kept.
    const { session } = this.#context;
    const area = stagingAreaOf(session.database);
    this.#tables.set(
      plainText(column),
      await area.fromQuery(session, this.#context.whole(query), "Reading rows"),
    );
    return column;
  }

  async addResults(results: Results): Promise<ResultColumn> {
    const { estimate } = results;
    if (results.untyped) return { value: untypedNull, estimate };
    const value = hidden("column", ++lastColumn);
    const { session } = this.#context;
    const streams = resultsToArrow([plainText(value)], [results]);
    this.#tables.set(
      plainText(value),
      await stagingAreaOf(session.database).fromArrow(session, streams),
    );
    return { value, estimate };
  }

  /** The SELECT's FROM, with the columns that this SQL names. */
  async fromFor(text: Sql): Promise<Sql> {
    const tables = this.#tablesNamedIn(text);
    while (tables.length > mostTables) {
      const query = sql`FROM ${sideBySide(tables.splice(0, mostTables))}`;
      tables.push((await this.#context.table(query, "Reading rows")).name);
    }
    return sideBySide([sql`${this.#select.from}`, ...tables]);
  }

  #tablesNamedIn(text: Sql): Sql[] {
    const named = text.flatMap(({ value }) => this.#tables.get(value) ?? []);
    return Array.from(new Set(named), ({ name }) => name);
  }
}

function sideBySide(tables: Sql[]): Sql {
  return joined(tables, "POSITIONAL JOIN");
}
