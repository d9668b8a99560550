import type { Engine, Progress, TaskOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { parseNotebook, serializeNotebook } from "../../notebook/file.ts";
import type { DataFile } from "../../notebook/file-identity.ts";
import { emptyNotebook, type Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { unpackNotebook } from "../../notebook/share-link.ts";
import { Observable } from "../../values/observable.ts";
import { Library } from "../storage/library.ts";
import { getPreference, setPreference } from "../storage/preferences.ts";
import type { Contents, SaveEvent, Saver } from "../storage/saver.ts";
import { fragmentOf, parseAddress, tour, type Address } from "./address.ts";
import { readNotebookFile } from "./notebook-files.ts";
import { readFiles } from "./read-files.ts";
import { fetchLesson, fetchSamples } from "./shipped.ts";
import { keepInterpretations } from "./table-actions.ts";
import { Workspace } from "./workspace.ts";
import type { PauseReason } from "./workspace-state.ts";

export interface ShelfState {
  /** Where the open notebook is from. A lesson or a link is stored once the user changes it. */
  address?: Address;
  /** The lesson that the open notebook is, or is a copy of. */
  lesson?: string;
  saving: boolean;
  saveProblem?: string;
  /** What happened to the open notebook outside this tab. */
  otherTab?: "changed" | "deleted" | "forked";
  /** How far the files that are coming in have been read. */
  reading?: Progress;
  /** Why the last thing that the user asked for did not happen. The next thing clears it. */
  refusal?: string;
}

/** Which notebook is open. The `Library` keeps them all, and the `Workspace` edits the open one. */
export class Shelf extends Observable<ShelfState> {
  readonly workspace: Workspace;
  readonly library = new Library((saver, event) => this.#hearSaver(saver, event));
  #saver?: Saver;
  /** The id of the notebook that is marked as running. */
  #marked?: string;
  #lastTurn: Promise<unknown> = this.library.recover();

  constructor(engine: Engine) {
    super({ saving: false });
    this.workspace = new Workspace(engine, {
      changed: () => this.#save(),
      beforeRun: () => this.#beforeRun(),
    });
    const { runner } = this.workspace;
    runner.subscribe(() => runner.state.busy || this.#markRunning(undefined));
    runner.subscribe(
      () => keepInterpretations(this.workspace) && this.#saver?.save(this.#contents()),
    );
    this.library.subscribe(() => this.#compareWithStored());
  }

  /** A lesson that the user has not changed. */
  get isLesson(): boolean {
    return this.state.address?.kind === "lesson";
  }

  /** Shows the user why the action failed, if it does. */
  async attempt(action: () => Promise<unknown>): Promise<boolean> {
    this.set({ refusal: undefined });
    try {
      await action();
      return true;
    } catch (error) {
      this.set({ refusal: toFailure(error).message });
      return false;
    }
  }

  /** Like `attempt`, after earlier turns. So files land in the notebook that they were dropped on. */
  inTurn(action: () => unknown): Promise<boolean> {
    const turn = this.#lastTurn.then(() => this.attempt(async () => action()));
    this.#lastTurn = turn;
    return turn;
  }

  dismiss(): void {
    this.set({ refusal: undefined, otherTab: undefined });
  }

  /** Opens what the page's address names, or else the latest notebook, or else the tour. */
  async follow(fragment: string): Promise<void> {
    if (await this.inTurn(() => this.#visit(parseAddress(fragment)))) return;
    // What was open stays open. On a first visit the refusal shows above the tour.
    if (this.state.address) this.restoreAddress();
    else await this.#visit(tour).catch(() => this.workspace.open(emptyNotebook(), new Map()));
  }

  restoreAddress(): void {
    if (this.state.address) this.#setAddress(this.state.address, "replace");
  }

  /** Starts a stored notebook with these contents, and opens it. */
  create(
    notebook: Notebook = emptyNotebook(),
    files: DataFiles = new Map(),
    paused?: PauseReason,
  ): void {
    this.#leave({ address: undefined, lesson: undefined });
    this.workspace.open(notebook, files, paused);
    this.#save();
  }

  /** Opens a notebook file or a bundle, paused. */
  async openFile(file: File): Promise<void> {
    const opened = await this.stoppable((options) => readNotebookFile(file, options));
    if (opened) this.create(opened.notebook, opened.files, "foreign");
  }

  /** Reads files that are coming in, with progress. After Stop, there are none. */
  async read(files: File[]): Promise<DataFile[]> {
    const read = this.stoppable(({ signal, onProgress }) => readFiles(files, signal, onProgress));
    return (await read) ?? [];
  }

  duplicate(): void {
    const { notebook, files, paused } = this.workspace.state;
    const title = this.library.copyTitle(notebook.title, "copy");
    this.create({ ...parseNotebook(serializeNotebook(notebook)), title }, files, paused);
  }

  async delete(id: string): Promise<void> {
    const isOpen = id === this.#saver?.id;
    await this.library.delete(id);
    if (isOpen) await this.#visit(undefined);
  }

  /** Stores the open notebook again, after it was deleted outside this tab. */
  keepDeleted(): void {
    this.set({ otherTab: undefined });
    this.#saver?.restore();
  }

  /** Opens the lesson as it shipped. The user's copy stays, as an ordinary notebook. */
  async restoreLesson(): Promise<void> {
    const { lesson } = this.state;
    if (!lesson) return;
    const notebook = await fetchLesson(lesson);
    this.set({ lesson: undefined });
    this.#save();
    await this.#saver?.flushed();
    this.#setAddress({ kind: "lesson", value: lesson }, "push");
    this.#show({ kind: "lesson", value: lesson }, notebook);
  }

  /** Shows the progress of reading, which Stop can end. Then there is no result. */
  async stoppable<T>(read: (options: Required<TaskOptions>) => Promise<T>): Promise<T | undefined> {
    const controller = new AbortController();
    const end = this.workspace.addSideTask(() => controller.abort());
    try {
      return await read({
        signal: controller.signal,
        onProgress: (reading) => this.set({ reading }),
      });
    } catch (error) {
      if (controller.signal.aborted) return undefined;
      throw error;
    } finally {
      end();
      this.set({ reading: undefined });
    }
  }

  async #visit(wanted: Address | undefined): Promise<void> {
    await this.library.list();
    const { notebooks } = this.library.state;
    const address: Address =
      wanted ?? (notebooks[0] ? { kind: "notebook", value: notebooks[0].id } : tour);
    if (address.kind === "share")
      return this.#show(address, await unpackNotebook(address.value), "foreign");
    const listed = notebooks.find(
      ({ id, copyOf }) => address.value === (address.kind === "lesson" ? copyOf : id),
    );
    if (!listed && address.kind === "lesson")
      return this.#show(address, await fetchLesson(address.value));
    if (!listed)
      throw new Error("That notebook is not in this browser. To pass one on, use Share.");

    const saver = await this.library.open(listed);
    const interrupted = getPreference(`running.${saver.id}`) !== null && saver.id !== this.#marked;
    const paused = saver.contents.paused ? "foreign" : interrupted ? "interrupted" : undefined;
    this.#show({ kind: "notebook", value: saver.id }, saver.contents.notebook, paused, saver);
  }

  #show(address: Address, notebook: Notebook, paused?: PauseReason, saver?: Saver): void {
    const { workspace } = this;
    this.#leave({ lesson: address.kind === "lesson" ? address.value : saver?.contents.copyOf });
    this.#setAddress(address, "replace");
    this.#saver = saver;
    this.set({ saving: saver?.isSaving ?? false, saveProblem: saver?.problem });
    const hasSamples = notebook.data.some((source) => source.sample);
    workspace.open(notebook, saver?.contents.files ?? new Map(), paused, hasSamples);
    const { visit } = workspace;
    if (hasSamples)
      void fetchSamples(notebook).then(
        (files) => visit === workspace.visit && workspace.finishOpening(files),
      );
  }

  #leave(next: Partial<ShelfState>): void {
    this.#markRunning(undefined);
    this.#saver = undefined;
    this.set({ saving: false, saveProblem: undefined, otherTab: undefined, ...next });
  }

  #setAddress(address: Address, entry: "push" | "replace"): void {
    history[entry === "push" ? "pushState" : "replaceState"](null, "", fragmentOf(address));
    this.set({ address });
  }

  #save(): void {
    this.set({ refusal: undefined });
    if (this.#saver) return this.#saver.save(this.#contents());
    const { address } = this.state;
    if (this.isLesson) this.#markAsCopy("my copy");
    this.#saver = this.library.create(this.#contents());
    this.#setAddress({ kind: "notebook", value: this.#saver.id }, address ? "replace" : "push");
    this.set({ saving: true });
  }

  #contents(): Contents {
    const { notebook, files, paused } = this.workspace.state;
    return { notebook, files, paused: paused === "foreign", copyOf: this.state.lesson };
  }

  #markAsCopy(remark: string): void {
    this.workspace.amend(({ notebook }) => ({
      notebook: { ...notebook, title: this.library.copyTitle(notebook.title, remark) },
    }));
  }

  #hearSaver(saver: Saver, event: SaveEvent): void {
    if (saver !== this.#saver) return;
    this.set({ saving: saver.isSaving, saveProblem: saver.problem });
    if (event !== "forked") return;
    this.#setAddress({ kind: "notebook", value: saver.id }, "replace");
    this.set({ otherTab: "forked", lesson: undefined });
    this.#markAsCopy("this tab's copy");
    this.#save();
  }

  #compareWithStored(): void {
    const saver = this.#saver;
    if (!saver || saver.isSaving || saver.revision === 0) return;
    const stored = this.library.state.notebooks.find(({ id }) => id === saver.id);
    if (!stored) this.set({ otherTab: "deleted" });
    else if (stored.revision > saver.revision) this.set({ otherTab: "changed" });
  }

  async #beforeRun(): Promise<void> {
    await this.#saver?.flushed();
    // An interrupted notebook keeps its mark until all of it has run.
    if (this.workspace.state.paused !== "interrupted") this.#markRunning(this.#saver?.id);
  }

  /** A mark that outlives its tab tells the next visit that the run hung or crashed. */
  #markRunning(id: string | undefined): void {
    if (id === this.#marked) return;
    if (this.#marked) setPreference(`running.${this.#marked}`, null);
    if (id) setPreference(`running.${id}`, "yes");
    this.#marked = id;
  }
}
