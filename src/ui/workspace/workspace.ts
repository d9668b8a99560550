import type { Engine } from "../../engine/engine.ts";
import type { Cell } from "../../notebook/cells/kinds.ts";
import { asLastRun, nextDrafts } from "../../notebook/drafts.ts";
import * as edits from "../../notebook/edits.ts";
import { withFormerFunctions } from "../../notebook/former-functions.ts";
import * as histories from "../../notebook/history.ts";
import { emptyNotebook, toEntry, type Notebook } from "../../notebook/notebook.ts";
import { Runner } from "../../notebook/run/runner.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { findByName } from "../../values/columns.ts";
import { Observable } from "../../values/observable.ts";
import type { Arrival } from "./arrival.ts";
import type { ChangeDetails, PauseReason, Snapshot, WorkspaceState } from "./workspace-state.ts";

interface Keeper {
  /** The user changed something that is worth keeping. */
  changed(): void;
  beforeRun(): Promise<void>;
}

/** Keystrokes, or moves of a slider, that follow each other this closely are undone together. */
const seriesMilliseconds = 700;

const fresh = {
  drafts: new Map(),
  history: histories.emptyHistory,
  news: undefined,
  arrivals: [],
  selected: undefined,
  focus: undefined,
};

/** The open notebook and all that the user can do to it. Every change goes through `edit`. */
export class Workspace extends Observable<WorkspaceState> {
  readonly engine: Engine;
  readonly runner: Runner;
  /** Counts the notebooks opened, so that slow work can tell that its own has been left. */
  visit = 0;
  readonly #keeper: Keeper;

  constructor(engine: Engine, keeper: Keeper) {
    super({
      ...fresh,
      notebook: emptyNotebook(""),
      files: new Map(),
      opening: true,
      sideTasks: [],
      printouts: new Map(),
    });
    engine.onPrint((printout) =>
      this.set({ printouts: new Map(this.state.printouts).set(printout.module, printout) }),
    );
    this.engine = engine;
    this.runner = new Runner(engine, () => keeper.beforeRun());
    this.#keeper = keeper;
  }

  /** With `opening`, nothing runs until `finishOpening` brings the rest of the files. */
  open(notebook: Notebook, files: DataFiles, paused?: PauseReason, opening = false): void {
    this.visit += 1;
    this.#show({ ...fresh, notebook, files, paused, opening });
  }

  finishOpening(more: DataFiles): void {
    this.amend(({ files }) => ({ files: new Map([...more, ...files]) }));
    this.#show({ opening: false });
  }

  /** Makes a change that the user asked for: it is saved, runs what it affects, and can be undone. */
  edit(
    details: ChangeDetails,
    { notebook, files = this.state.files, drafts }: Partial<Snapshot> & { notebook: Notebook },
  ): void {
    const change = { ...details, state: this.#snapshot() };
    this.#show({
      notebook: withFormerFunctions(notebook, this.runner.state),
      files,
      drafts: drafts ?? nextDrafts(this.state, notebook, details.typed ?? false),
      history: histories.withChange(this.state.history, change, performance.now()),
      news: details.offersUndo ? { text: details.label, back: "undo" } : undefined,
    });
    this.#keeper.changed();
  }

  /** Makes a change that is not the user's doing. It is not saved by itself, and undo leaves it. */
  amend(changesTo: (snapshot: Snapshot) => Partial<Snapshot>): void {
    const history = histories.mapStates(this.state.history, (old) => ({
      ...old,
      ...changesTo(old),
    }));
    this.#show({ ...changesTo(this.state), history });
  }

  /** Undoes or redoes. With `inEditor`, the keyboard follows typed text into its editor. */
  travel(direction: histories.Direction, inEditor = false): void {
    const passed = histories.step(this.state.history, direction, this.#snapshot());
    if (!passed) return;
    const { label, typed = false, cellId = "", state } = passed.change;
    const [done, back] =
      direction === "undo" ? (["Undone", "redo"] as const) : (["Redone", "undo"] as const);
    this.#show({
      ...state,
      drafts: nextDrafts(this.state, state.notebook, typed, state.drafts),
      history: passed.history,
      news: typed && inEditor ? undefined : { text: `${done}: ${label.toLowerCase()}`, back },
    });
    this.#keeper.changed();
    if (edits.indexOfCell(state.notebook, cellId) >= 0) this.focus(cellId, typed && inEditor);
    else if (edits.indexOfCell(state.notebook, this.state.selected) < 0)
      this.set({ selected: undefined });
  }

  setTitle(title: string): void {
    const details = { label: "Title changed", series: series("title") };
    this.edit(details, { notebook: { ...this.state.notebook, title } });
  }

  setPartitions(partitions: number): void {
    this.edit(
      { label: "Partitions changed" },
      { notebook: { ...this.state.notebook, partitions } },
    );
  }

  setZone(zone: string): void {
    this.edit({ label: "Time zone changed" }, { notebook: { ...this.state.notebook, zone } });
  }

  setArrivals(arrivals: Arrival[]): void {
    this.set({ arrivals });
  }

  select(id: string): void {
    if (id !== this.state.selected) this.set({ selected: id });
  }

  focus(id: string, editor = false): void {
    this.set({ selected: id, focus: { id, editor } });
  }

  /** Ends the request for a cell's editor, once the keyboard has left that. */
  releaseFocus(id: string): void {
    if (this.state.focus?.id === id && this.state.focus.editor) this.set({ focus: undefined });
  }

  /** Puts the cell after the one named, or at the end. */
  insertCell(cell: Cell, afterId?: string): void {
    const { notebook } = this.state;
    this.insertCellsAt(edits.indexOfCell(notebook, afterId) + 1 || notebook.cells.length, [cell]);
  }

  /** The keyboard goes to the last of them, and into its editor unless `editor` is false. */
  insertCellsAt(
    index: number,
    cells: Cell[],
    { editor = true, ...details }: Partial<ChangeDetails> & { editor?: boolean } = {},
  ): void {
    const entries = cells.map(toEntry);
    const notebook = entries.reduce(
      (sum, entry, at) => edits.withCellAt(sum, index + at, entry),
      this.state.notebook,
    );
    const { id } = entries.at(-1)!;
    this.edit({ label: "Cell added", cellId: id, ...details }, { notebook });
    this.focus(id, editor);
  }

  /** Keeps a form's change and runs what depends on it. Code that is still a draft stays one. */
  changeCell(id: string, cell: Cell): void {
    const old: Record<string, unknown> | undefined = this.#cell(id);
    const changed = Object.entries(cell).filter(([name, value]) => value !== old?.[name]);
    if (!old) return;
    // Only a number is likely to come from a slider.
    const slid = changed.length === 1 && typeof changed[0][1] === "number";
    const details = {
      label: "Cell changed",
      cellId: id,
      series: slid ? series(`${id} ${changed[0][0]}`) : undefined,
    };
    this.edit(details, { notebook: edits.withCellChanged(this.state.notebook, id, cell) });
  }

  /** Keeps typed text: the cell's source, or other settings. Code runs only when the user asks. */
  typeInCell(id: string, typed: string | Partial<Cell>): void {
    const cell = this.#cell(id);
    if (!cell || !("source" in cell)) return;
    const changes = typeof typed === "string" ? { source: typed } : typed;
    const name = `${id} ${Object.keys(changes)}`;
    const details = { label: "Typing", cellId: id, typed: true, series: series(name) };
    this.edit(details, {
      notebook: edits.withCellChanged(this.state.notebook, id, { ...cell, ...changes } as Cell),
    });
  }

  renameResult(id: string, name: string): void {
    const cell = this.#cell(id);
    const columns = cell && "name" in cell ? this.columnsOf(cell.name) : [];
    const notebook = edits.withResultRenamed(this.state.notebook, id, name, columns);
    this.edit({ label: "Result renamed", cellId: id }, { notebook });
  }

  /** Puts a cell of another kind in this one's place. Its id is new, so it inherits no output. */
  replaceCell(id: string, cell: Cell): void {
    const entry = toEntry(cell);
    const cells = this.state.notebook.cells.map((old) => (old.id === id ? entry : old));
    this.edit(
      { label: "Cell converted", offersUndo: true },
      { notebook: { ...this.state.notebook, cells } },
    );
    this.focus(entry.id);
  }

  moveCell(id: string, by: -1 | 1): void {
    const from = edits.indexOfCell(this.state.notebook, id);
    if (from < 0 || !this.state.notebook.cells[from + by]) return;
    const notebook = edits.withCellMoved(this.state.notebook, id, from + by);
    this.edit({ label: "Cell moved", cellId: id, offersUndo: true }, { notebook });
    this.focus(id);
  }

  duplicateCell(id: string): void {
    const index = edits.indexOfCell(this.state.notebook, id);
    this.insertCellsAt(index + 1, [this.#cell(id)!], { label: "Cell duplicated", editor: false });
  }

  deleteCell(id: string): void {
    const { notebook } = this.state;
    const index = edits.indexOfCell(notebook, id);
    const neighbour = notebook.cells[index + 1] ?? notebook.cells[index - 1];
    this.edit(
      { label: "Cell deleted", cellId: id, offersUndo: true },
      { notebook: edits.withoutCell(notebook, id) },
    );
    if (neighbour) this.focus(neighbour.id);
    else this.set({ selected: undefined });
  }

  /** The names of a table's columns, if it has been made. */
  columnsOf(table: string): string[] {
    return findByName(this.runner.state.tables, table)?.columns.map(({ name }) => name) ?? [];
  }

  /** In a paused notebook, only this cell and what it needs run. */
  runCell(id: string): void {
    this.#show({ drafts: new Map([...this.state.drafts].filter(([other]) => other !== id)) });
    this.runner.run(id);
  }

  runAll(): void {
    const wasPaused = this.state.paused;
    this.#show({ drafts: new Map(), paused: undefined });
    if (wasPaused) this.#keeper.changed();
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

  #cell(id: string): Cell | undefined {
    return this.state.notebook.cells.find((entry) => entry.id === id)?.cell;
  }

  #snapshot(): Snapshot {
    const { notebook, files, drafts } = this.state;
    return { notebook, files, drafts };
  }

  #show(changes: Partial<WorkspaceState>): void {
    this.set(changes);
    const { notebook, files, drafts, paused, opening } = this.state;
    this.runner.update(
      opening ? emptyNotebook() : asLastRun(notebook, drafts),
      files,
      paused !== undefined,
    );
  }
}

function series(name: string): ChangeDetails["series"] {
  return { name, until: performance.now() + seriesMilliseconds };
}
