import type { Engine } from "../../engine/engine.ts";
import type { NamedFile } from "../../ingest/request.ts";
import type { Cell } from "../../notebook/cells/kinds.ts";
import * as edits from "../../notebook/edits.ts";
import {
  emptyNotebook,
  toEntry,
  type CellEntry,
  type DataSource,
  type Notebook,
} from "../../notebook/notebook.ts";
import { Runner } from "../../notebook/run/runner.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { Observable } from "../../values/observable.ts";

/** Why nothing runs: the notebook came from elsewhere, or its last run never ended. */
export type PauseReason = "foreign" | "interrupted";

export interface Undo {
  /** What was done, such as "Cell deleted". */
  label: string;
  revert(): void;
}

export interface WorkspaceState {
  notebook: Notebook;
  /** Undefined while an opened notebook's files are on their way. */
  files: DataFiles | undefined;
  /** For each cell with typed code that has not been run: the cell as it last ran. */
  drafts: ReadonlyMap<string, CellEntry>;
  paused?: PauseReason;
  selected?: string;
  /** A new object asks the page to move the keyboard there. */
  focus?: { id: string; editor: boolean };
  undos: Undo[];
  /** For each piece of work outside the cells' runs, such as a law check: how to end it. */
  sideTasks: (() => void)[];
}

interface Keeper {
  /** The user changed something that is worth keeping. */
  changed(): void;
  beforeRun(): Promise<void>;
}

/** The open notebook and all that the user can do to it. */
export class Workspace extends Observable<WorkspaceState> {
  readonly engine: Engine;
  readonly runner: Runner;
  readonly #keeper: Keeper;

  constructor(engine: Engine, keeper: Keeper) {
    super({
      notebook: emptyNotebook(""),
      files: undefined,
      drafts: new Map(),
      undos: [],
      sideTasks: [],
    });
    this.engine = engine;
    this.runner = new Runner(engine, () => keeper.beforeRun());
    this.#keeper = keeper;
  }

  open(notebook: Notebook, files: DataFiles | undefined, paused?: PauseReason): void {
    this.show({
      notebook,
      files,
      paused,
      drafts: new Map(),
      undos: [],
      selected: undefined,
      focus: undefined,
    });
  }

  /** Changes the notebook without asking for it to be saved. */
  show(changes: Partial<WorkspaceState>): void {
    this.set(changes);
    const { notebook, files, drafts, paused } = this.state;
    const cells = notebook.cells.map((entry) => drafts.get(entry.id) ?? entry);
    this.runner.update(
      files ? { ...notebook, cells } : emptyNotebook(),
      files ?? new Map(),
      paused !== undefined,
    );
  }

  configure(settings: Partial<Pick<Notebook, "title" | "partitions">>): void {
    this.#change({ notebook: { ...this.state.notebook, ...settings } });
  }

  select(id: string): void {
    if (id !== this.state.selected) this.set({ selected: id });
  }

  focus(id: string, editor = false): void {
    this.set({ selected: id, focus: { id, editor } });
  }

  /** Puts the cell after the one named, or at the end, and gives its id. */
  insertCell(cell: Cell, afterId?: string): string {
    const { notebook } = this.state;
    return this.insertCellAt(
      edits.indexOfCell(notebook, afterId) + 1 || notebook.cells.length,
      cell,
    );
  }

  insertCellAt(index: number, cell: Cell, editor = true): string {
    const entry = toEntry(cell);
    this.#change({ notebook: edits.withCellAt(this.state.notebook, index, entry) });
    this.focus(entry.id, editor);
    return entry.id;
  }

  /** Keeps the change and runs what depends on it. Code that is still a draft stays one. */
  changeCell(id: string, cell: Cell, notebook = this.state.notebook): void {
    const drafts = new Map(this.state.drafts);
    const ran = drafts.get(id)?.cell;
    if (ran && "source" in ran && "source" in cell)
      drafts.set(id, { id, cell: { ...cell, source: ran.source } });
    this.#change({ notebook: edits.withCellChanged(notebook, id, cell), drafts });
  }

  renameResult(id: string, name: string): void {
    const notebook = edits.withResultRenamed(this.state.notebook, id, name);
    this.changeCell(id, notebook.cells[edits.indexOfCell(notebook, id)].cell, notebook);
  }

  /** Keeps the change, but runs nothing until the user asks. */
  draftCell(id: string, cell: Cell): void {
    const { notebook } = this.state;
    const ran = this.state.drafts.get(id) ?? notebook.cells[edits.indexOfCell(notebook, id)];
    const drafts = new Map(this.state.drafts).set(id, ran);
    if (JSON.stringify(ran.cell) === JSON.stringify(cell)) drafts.delete(id);
    this.#change({ notebook: edits.withCellChanged(notebook, id, cell), drafts });
  }

  /** Puts a cell of another kind in this one's place. */
  replaceCell(id: string, cell: Cell): void {
    const old = this.state.notebook.cells[edits.indexOfCell(this.state.notebook, id)];
    this.changeCell(id, cell);
    this.focus(id);
    this.#undoable("Cell converted", () => this.changeCell(id, old.cell));
  }

  moveCell(id: string, by: -1 | 1): void {
    const from = edits.indexOfCell(this.state.notebook, id);
    if (from < 0 || !this.state.notebook.cells[from + by]) return;
    const moveTo = (index: number): void => {
      this.#change({ notebook: edits.withCellMoved(this.state.notebook, id, index) });
      this.focus(id);
    };
    moveTo(from + by);
    this.#undoable("Cell moved", () => moveTo(from));
  }

  duplicateCell(id: string): void {
    const index = edits.indexOfCell(this.state.notebook, id);
    this.insertCellAt(index + 1, this.state.notebook.cells[index].cell, false);
  }

  deleteCell(id: string): void {
    const { notebook } = this.state;
    const index = edits.indexOfCell(notebook, id);
    const neighbour = notebook.cells[index + 1] ?? notebook.cells[index - 1];
    this.#change({ notebook: edits.withoutCell(notebook, id), selected: undefined });
    if (neighbour) this.focus(neighbour.id);
    this.#undoable("Cell deleted", () => {
      this.#change({
        notebook: edits.withCellAt(this.state.notebook, index, notebook.cells[index]),
      });
      this.focus(id);
    });
  }

  /** Adds or changes a data source. Without `files` it keeps those that it has. */
  putSource(source: DataSource, files?: NamedFile[]): void {
    const all = new Map(this.state.files);
    if (files) all.set(source.table, files);
    this.#change({ notebook: edits.withSource(this.state.notebook, source), files: all });
  }

  removeSource(source: DataSource): void {
    const files = new Map(this.state.files);
    const removed = files.get(source.table);
    files.delete(source.table);
    this.#change({ notebook: edits.withoutSource(this.state.notebook, source.table), files });
    this.#undoable("Table removed", () => this.putSource(source, removed));
  }

  undo(): void {
    const last = this.state.undos.at(-1);
    this.set({ undos: this.state.undos.slice(0, -1) });
    last?.revert();
  }

  runCell(id: string): void {
    const drafts = new Map(this.state.drafts);
    drafts.delete(id);
    this.#resume(drafts);
    this.runner.run(id);
  }

  runAll(): void {
    this.#resume(new Map());
    this.runner.runAll();
  }

  /** Puts work that is no cell's run within reach of Stop, until the returned function is called. */
  addSideTask(stop: () => void): () => void {
    this.set({ sideTasks: [...this.state.sideTasks, stop] });
    return () => this.set({ sideTasks: this.state.sideTasks.filter((other) => other !== stop) });
  }

  /** Ends all that runs or waits. */
  stop(): void {
    for (const stop of this.state.sideTasks) stop();
    this.runner.stop();
  }

  #resume(drafts: WorkspaceState["drafts"]): void {
    if (this.state.paused) this.#change({ drafts, paused: undefined });
    else this.show({ drafts });
  }

  #change(changes: Partial<WorkspaceState>): void {
    this.show(changes);
    this.#keeper.changed();
  }

  #undoable(label: string, revert: () => void): void {
    this.set({ undos: [...this.state.undos, { label, revert }] });
  }
}
