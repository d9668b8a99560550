import type { z } from "zod";
import type { Engine, TaskOptions } from "../engine/engine.ts";
import type { Signature } from "../functions/signature.ts";
import type { References } from "../syntax/references.ts";
import type { Rows, TableInfo } from "../values/rows.ts";

/**
 * The names that tie a cell to the others, in any letter case. Before it runs again, what it
 * creates is dropped, and the tables of others that it changes are rebuilt.
 */
export interface Links extends Partial<References> {
  /** The table that holds the cell's result. */
  result?: string;
}

/** The SQL that a cell ran, and the table that holds its result, in lower case. */
export interface TableScript {
  result: string;
  sql: string;
}

export interface RunContext<Output> {
  /** The cell's id, which lasts while the notebook is open. */
  id: string;
  engine: Engine;
  /** To pass to every engine call: Stop, progress and the notebook's partitions and zone. */
  options: Required<TaskOptions> & { partitions: number; zone: string };
  tables: TableInfo[];
  signatures: Signature[];
  /** The notebook's own functions and macros, in lower case. */
  ownNames: string[];
  /** How the notebook's tables were made, from top to bottom. */
  scripts(): TableScript[];
  /** The last output, if only the cell's own settings changed since: work that may be kept. */
  previous?: Output;
}

/** A piece of a cell's output on a terminal. */
export type Printed = string | Rows;

/** All that the notebook knows of one kind of cell. `Settings` is what the file keeps of it. */
export interface CellKind<Settings, Output> {
  /** As the screen names it. */
  label: string;
  /** Strict, with `kind` as a literal and a default for whatever a new cell leaves open. */
  schema: z.ZodType<Settings>;
  /** The language of its `source`, which is then the body of its fence. Other cells are YAML. */
  language?: "sql" | "ts" | "markdown";
  /** Its source exports functions, so it runs before the cells that might call them. */
  definesFunctions?: boolean;
  /** Settings that only change how the output is drawn. Editing them runs nothing. */
  displayOnly?: (keyof Settings)[];
  links(cell: Settings): Links;
  /** With these settings it calls only built-in functions, so a rerun need not wait for a save. */
  isBuiltIn?(cell: Settings): boolean;
  run(cell: Settings, context: RunContext<Output>): Promise<Output>;
  /** For a cell whose result is a table: the SQL that made it. */
  sqlOf?(cell: Settings, output: Output): string | undefined;
  /** Frees what `run` left in the engine beyond its links, when the cell is deleted. */
  dispose?(id: string, engine: Engine): Promise<void>;
  /** What the user should know about an output. The command writes it to standard error. */
  notices?(output: Output): string[];
  /** For `foldbook run`. */
  print(output: Output, engine: Engine): Promise<Printed[]>;
}
