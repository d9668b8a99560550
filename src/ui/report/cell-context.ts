import type { Engine, TaskOptions } from "../../engine/engine.ts";
import type { PassedQuery } from "../../notebook/call-rows.ts";
import type { OnScreen } from "../cells/on-screen.ts";
import type { Typeset } from "../formulas/syntax.ts";

/** What a cell's part of the report is made with, besides the cell and its output. */
export interface CellContext {
  engine: Engine;
  /** For work that may take long. */
  options: TaskOptions;
  onScreen: OnScreen;
  hideCode: boolean;
  /** Given if the notebook has formulas. */
  typeset?: Typeset;
  /** Queries for the rows that the notebook passes to an aggregate. */
  passedTo(name: string): PassedQuery[];
}
