import { builtInsOnly, type Engine, type QueryOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { references } from "../../syntax/references.ts";
import { withCreatedRenamed, withTableRenamed } from "../../syntax/rename-table.ts";
import { findByName } from "../../values/columns.ts";
import { quoteName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { TableScript } from "../cell-kind.ts";
import { type SortedRows, sortRows } from "./difference.ts";
import { withInlineSourceReplaced } from "./inline-source.ts";
import { Lineage } from "./lineage.ts";
import { type Variation, variedRowsSql } from "./variations.ts";

/** For some of the notebook's tables, the scratch tables that are read in their place. */
type StandIns = Map<string, string>;

let tablesMade = 0;

/**
 * Runs an exercise's SQL without changing the notebook's tables. What the SQL writes goes to copies.
 * Under a variation it reads varied rows, and tables that were made from those are made again.
 */
export class Scratch {
  readonly lineage: Lineage;
  #varied = new Map<string, StandIns>();
  /** Each scratch table, with the name that messages should use for it. */
  readonly #made = new Map<string, string>();

  constructor(
    readonly engine: Engine,
    readonly tables: TableInfo[],
    scripts: TableScript[],
  ) {
    this.lineage = new Lineage(scripts);
  }

  /** The last statement's rows, or only their number if they are more than `mostRows`. */
  async run(
    sql: string,
    variation: Variation | undefined,
    options: QueryOptions,
    mostRows: number,
  ): Promise<SortedRows | number> {
    const { reads, creates, changes, macros } = references(sql);
    const result = this.#newName("the result");
    const passing = [result];
    try {
      const standIns = await this.#standInsFor([...reads, ...changes], variation, options);
      for (const table of new Set([...creates, ...changes])) {
        const copy = this.#newName(table);
        passing.push(copy);
        if (findByName(this.tables, table))
          await this.engine.store(copy, `FROM ${quoteName(standIns.get(table) ?? table)}`, options);
        standIns.set(table, copy);
      }
      const text = variation?.inline
        ? withInlineSourceReplaced(sql, variation.table, standIns.get(variation.table)!)
        : this.#renamed(sql, standIns);
      const stored = await this.engine.store(result, text, options);
      if (!stored) return { names: [], rows: [] };
      if (stored.rowCount > mostRows) return stored.rowCount;
      return sortRows(await this.engine.query(`FROM ${result}`, options));
    } catch (cause) {
      options.signal?.throwIfAborted();
      const { message } = toFailure(cause);
      const inOwnNames = message.replace(/foldbook_scratch_\d+/g, (it) => this.#made.get(it) ?? it);
      throw new Error(inOwnNames, { cause });
    } finally {
      await this.#drop(passing);
      for (const macro of macros)
        await this.engine.query(`DROP MACRO IF EXISTS ${quoteName(macro)}`).catch(() => {});
    }
  }

  /** Drops the tables of one variation, which are otherwise kept for the next run. */
  async forget(variation: Variation): Promise<void> {
    const standIns = this.#varied.get(keyOf(variation));
    this.#varied.delete(keyOf(variation));
    await this.#drop([...(standIns?.values() ?? [])]);
  }

  /** Gives a way to drop what is made from now on, which an answer's functions may have had a hand in. */
  checkpoint(): () => Promise<void> {
    const kept = new Set(this.#made.keys());
    const varied = [...this.#varied].map(([key, standIns]) => [key, new Map(standIns)] as const);
    return () => {
      this.#varied = new Map(varied);
      return this.#drop([...this.#made.keys()].filter((name) => !kept.has(name)));
    };
  }

  async clear(): Promise<void> {
    this.#varied.clear();
    await this.#drop([...this.#made.keys()]);
  }

  async #standInsFor(
    tables: string[],
    variation: Variation | undefined,
    options: QueryOptions,
  ): Promise<StandIns> {
    if (!variation) return new Map();
    let standIns = this.#varied.get(keyOf(variation));
    if (!standIns) {
      standIns = new Map([[variation.table, await this.#vary(variation, options)]]);
      this.#varied.set(keyOf(variation), standIns);
    }
    for (const table of tables) await this.#rebuild(table, variation, standIns, options);
    return new Map(standIns);
  }

  async #vary(variation: Variation, options: QueryOptions): Promise<string> {
    const { table, inline } = variation;
    const original = inline
      ? await this.engine.store(this.#newName(table), `FROM ${table}`, options)
      : findByName(this.tables, table);
    if (!original) throw new Error(`The notebook has no table ${table}, which the checks need.`);
    const name = this.#newName(table);
    await this.engine.store(name, variedRowsSql(original, variation), {
      ...options,
      ...builtInsOnly,
    });
    return name;
  }

  async #rebuild(
    table: string,
    variation: Variation,
    standIns: StandIns,
    options: QueryOptions,
  ): Promise<void> {
    if (standIns.has(table) || !this.lineage.rootsOf([table]).includes(variation.table)) return;
    const name = this.#newName(table);
    standIns.set(table, name);
    try {
      for (const { sql, reads, isResult } of this.lineage.statementsOf(table)) {
        for (const read of reads) await this.#rebuild(read, variation, standIns, options);
        const text = this.#renamed(sql, standIns);
        await (isResult
          ? this.engine.store(name, text, options)
          : this.engine.query(text, options));
      }
    } catch (error) {
      standIns.delete(table);
      throw error;
    }
  }

  #renamed(sql: string, standIns: StandIns): string {
    for (const [table, standIn] of standIns) {
      const columns = findByName(this.tables, table)?.columns.map(({ name }) => name) ?? [];
      sql = withCreatedRenamed(withTableRenamed(sql, table, standIn, columns), table, standIn);
    }
    return sql;
  }

  #newName(shownAs: string): string {
    const name = `foldbook_scratch_${++tablesMade}`;
    this.#made.set(name, shownAs);
    return name;
  }

  async #drop(names: string[]): Promise<void> {
    for (const name of names.toReversed()) {
      this.#made.delete(name);
      // An engine that cannot drop a table is being replaced, and the table goes with it.
      await this.engine.drop(name).catch(() => {});
    }
  }
}

function keyOf({ recipe, seed, table, reversed }: Variation): string {
  return `${recipe} ${seed} ${reversed} ${table}`;
}
