import type { Printout } from "../../engine/printout.ts";
import type { Drafts } from "../../notebook/drafts.ts";
import type { Change, Direction, History } from "../../notebook/history.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import type { Arrival } from "./arrival.ts";

/** Why nothing runs: the notebook came from elsewhere, or its last run never ended. */
export type PauseReason = "foreign" | "interrupted";

/** All that undo takes back. */
export interface Snapshot {
  notebook: Notebook;
  files: DataFiles;
  drafts: Drafts;
}

export type ChangeDetails = Omit<Change<Snapshot>, "state">;

export interface WorkspaceState extends Snapshot {
  /** The notebook's files are still on their way. */
  opening: boolean;
  paused?: PauseReason;
  history: History<Snapshot>;
  /** What was last done or undone, if it is worth telling, and the step that takes it back. */
  news?: { text: string; back: Direction };
  arrivals: Arrival[];
  selected?: string;
  /** A new object asks the page to move the keyboard there. */
  focus?: { id: string; editor: boolean };
  /** For each piece of work outside the cells' runs, such as a law check: how to end it. */
  sideTasks: (() => void)[];
  /** What each cell's TypeScript has printed, by the cell's id. */
  printouts: ReadonlyMap<string, Printout>;
}
