import { type Definition, readDefinition } from "../../syntax/definition.ts";
import type { Command } from "../../syntax/tree.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { entriesOf } from "../catalog.ts";
import type { Database } from "../database.ts";
import type { Session } from "../session.ts";

/** DuckDB holds only a stand-in for a macro or view that calls our functions. */
export interface StandIn {
  /** What a view gave when it was made, for lists of tables. */
  contents?: { columns: ColumnInfo[]; rowCount: number };
}

export interface Stored extends Definition {
  standIn?: StandIn;
}

const byDatabase = new WeakMap<Database, DefinitionStore>();

export function definitionsOf(database: Database): DefinitionStore {
  if (!byDatabase.has(database)) byDatabase.set(database, new DefinitionStore());
  return byDatabase.get(database)!;
}

/**
 * Users' macros and views as they were written. All are kept, because one that calls none of our
 * functions comes to do so when something that it uses is replaced.
 */
export class DefinitionStore {
  /** Every name that one has had, so that most statements need no closer look. */
  readonly names = new Set<string>();
  /** By their ids in DuckDB's catalogue, which therefore decides which of them a name means. */
  readonly views = new Map<string, Stored>();
  macros = new Map<string, Stored>();
  tableMacros = new Map<string, Stored>();
  #beforeTransaction?: Pick<DefinitionStore, "macros" | "tableMacros">;

  /** Runs a command, and follows what it does. */
  async follow<Result>(
    session: Session,
    command: Command | undefined,
    standIn: StandIn | undefined,
    run: () => Promise<Result>,
  ): Promise<Result> {
    // DuckDB gives a view a new id when it alters it.
    const alters = this.views.size > 0 && ["alter", "comment"].includes(command?.verb ?? "");
    const before = alters ? await entriesOf(session) : undefined;
    const result = await run();
    if (command) await this.#note(session, command, standIn);
    for (const [name, { id }] of before ? await entriesOf(session) : []) {
      const old = before!.get(name === command?.newName ? command.target! : name);
      const view = old && this.views.get(old.id);
      if (view && !this.views.has(id)) this.views.set(id, view);
    }
    return result;
  }

  async #note(session: Session, command: Command, standIn?: StandIn): Promise<void> {
    const { verb, object, newName } = command;
    if (verb === "begin" || verb === "start") {
      const { macros, tableMacros } = this;
      this.#beforeTransaction = { macros: new Map(macros), tableMacros: new Map(tableMacros) };
    }
    if (verb === "commit" || verb === "end") this.#beforeTransaction = undefined;
    if (verb === "rollback" || verb === "abort") this.rollBack();
    if (newName) this.names.add(newName);

    const definition = readDefinition(command);
    if (!definition || definition.isElsewhere) return;
    const { name, isTableMacro, ifNotExists } = definition;
    const macros = isTableMacro ? this.tableMacros : this.macros;
    if (verb === "drop" && object === "macro" && !macros.delete(name))
      this.tableMacros.delete(name);
    if (verb !== "create") return;
    this.names.add(name);
    if (object === "macro") {
      if (!ifNotExists || !macros.has(name)) macros.set(name, { ...definition, standIn });
      return;
    }
    const entry = (await entriesOf(session)).get(name);
    const made = [entry, entry?.hides].find((it) => it?.kind === "view" && !this.views.has(it.id));
    if (made) this.views.set(made.id, { ...definition, standIn });
  }

  rollBack(): void {
    Object.assign(this, this.#beforeTransaction);
    this.#beforeTransaction = undefined;
  }
}
