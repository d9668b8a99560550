import type { Findings } from "../meaning/expression.ts";
import { parseStatement } from "../../syntax/parse.ts";
import { joined, type Part, plainText, raw, spanOf, type Sql, sql } from "../../syntax/sql.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { type Call, type Cte, allNodes, type Node } from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import type { RowsKey, Runtime } from "../runtime.ts";
import type { Described, Session } from "../session.ts";
import { type CountedTable, stagingAreaOf } from "../staging-area.ts";
import type { Functions } from "./functions.ts";
import { rowsKeyOf } from "./rows-key.ts";
import { type Definitions, dependenciesOf } from "./stability.ts";

export interface Environment extends Definitions, Findings {
  session: Session;
  runtime: Runtime;
  partitions: number;
  functions: Functions;
  /** The SQL as the user gave it. */
  text: string;
}

/** Runs queries as if they stood at one place in a statement, among the CTEs that are seen there. */
export class Context {
  readonly session: Session;
  readonly runtime: Runtime;
  readonly partitions: number;
  readonly functions: Functions;
  readonly #environment: Environment;
  readonly #ctes: Cte[];
  readonly #recursive: boolean;

  /** `path` leads from the statement down to the place. */
  constructor(environment: Environment, path: Node[]) {
    this.session = environment.session;
    this.runtime = environment.runtime;
    this.partitions = environment.partitions;
    this.functions = environment.functions;
    this.#environment = environment;
    const queries = path.filter((node) => node.kind === "query");
    this.#ctes = queries.flatMap(({ ctes }) => ctes.filter(({ end }) => end <= path.at(-1)!.start));
    this.#recursive = queries.some((query) => query.recursive);
  }

  /** A SELECT with the CTEs that it needs in front. */
  whole(select: Sql): Sql {
    const wanted = new Set(tablesIn(parseStatement(select)));
    const needed: Cte[] = [];
    for (const cte of this.#ctes.toReversed()) {
      if (!wanted.delete(cte.name)) continue;
      if (needed.some(({ name }) => name === cte.name)) {
        throw new SqlError(`Two CTEs are named ${cte.name}. Give one of them another name.`, cte);
      }
      needed.unshift(cte);
      for (const table of tablesIn(cte)) wanted.add(table);
    }
    if (needed.length === 0) return select;
    return sql`WITH ${this.#recursive && raw("RECURSIVE")} ${joined(needed)} ${select}`;
  }

  describe(select: Sql): Promise<Described[]> {
    return this.session.describe(this.whole(select));
  }

  /** A table of the query's rows. If an earlier statement made one that still holds, that one. */
  table(select: Sql, step: string): Promise<CountedTable> {
    const area = stagingAreaOf(this.session.database);
    return area.fromQuery(this.session, this.whole(select), step, this.keyOf(select));
  }

  /** Absent when it cannot be known whether the query would give the same rows again. */
  keyOf(select: Sql): RowsKey | undefined {
    const query = this.whole(select);
    return rowsKeyOf(this.session.database, query, dependenciesOf(query, this.#environment));
  }

  /** The SQL that stands for a call's results. It notes whether they are estimates. */
  useResult({ name }: Call, column: { value: Sql; estimate?: boolean }): Sql {
    if (column.estimate) this.#environment.estimates.add(name.span);
    return column.value;
  }

  /** What the user wrote for this, on one line. */
  textOf(node: Node): string {
    const span = spanOf(node);
    return plainText(span ? tokenize(this.#environment.text.slice(span.start, span.end)) : node);
  }

  isVolatile(expression: Part): boolean {
    return dependenciesOf(this.whole(sql`SELECT ${expression}`), this.#environment).volatile;
  }

  /** Whether a node in FROM names a table that holds its rows, and not a view or a CTE. */
  isStoredTable(node: Node): boolean {
    if (node.kind !== "table" || node.path.length > 1) return false;
    const [name] = node.path;
    const isTable = this.#environment.entries.get(name)?.kind === "table";
    return isTable && !this.#ctes.some((cte) => cte.name === name);
  }
}

function tablesIn(root: Node): string[] {
  return allNodes(root).flatMap((node) =>
    node.kind === "table" && node.path.length === 1 ? node.path : [],
  );
}
