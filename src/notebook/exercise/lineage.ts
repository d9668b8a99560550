import { parseScript } from "../../syntax/parse.ts";
import { referencesOf } from "../../syntax/references.ts";
import { print } from "../../syntax/sql.ts";
import { tokenize } from "../../syntax/tokens.ts";
import type { TableScript } from "../cell-kind.ts";

/** A statement that makes or changes a table. */
export interface TableStatement {
  sql: string;
  reads: string[];
  /** It is a query, whose rows became the table. */
  isResult: boolean;
}

/** Which of a notebook's tables are made from which, and how. Names are in lower case. */
export class Lineage {
  readonly #statements = new Map<string, TableStatement[]>();
  readonly #made = new Set<string>();

  constructor(scripts: TableScript[]) {
    for (const { result, sql } of scripts) {
      const statements = parseScript(tokenize(sql));
      for (const statement of statements) {
        const { reads, creates, changes } = referencesOf([statement]);
        const written = [...creates, ...changes];
        const isResult = written.length === 0 && statement === statements.at(-1);
        for (const table of isResult ? [result] : written) {
          const makes = isResult || creates.includes(table);
          const earlier = this.#statements.get(table) ?? [];
          const own = { sql: print(statement), reads, isResult };
          // The cell that makes a table may stand below one that changes it.
          const isFirst = makes && !this.#made.has(table);
          this.#statements.set(table, isFirst ? [own, ...earlier] : [...earlier, own]);
          if (makes) this.#made.add(table);
        }
      }
    }
  }

  /** What builds the table, in order. Nothing does for a file's table. */
  statementsOf(table: string): TableStatement[] {
    return this.#made.has(table) ? this.#statements.get(table)! : [];
  }

  /** The tables that these come from in the end: files, and rows that were typed or generated. */
  rootsOf(tables: string[], seen = new Set<string>()): string[] {
    return tables.flatMap((table) => {
      if (seen.has(table)) return [];
      seen.add(table);
      const reads = this.statementsOf(table).flatMap((statement) => statement.reads);
      const sources = reads.filter((other) => other !== table);
      return sources.length === 0 ? [table] : this.rootsOf(sources, seen);
    });
  }
}
