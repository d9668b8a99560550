import type { Engine } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { parseNotebook, serializeNotebook } from "../../notebook/file.ts";
import { emptyNotebook, type Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { unpackNotebook } from "../../notebook/share-link.ts";
import { Observable } from "../../values/observable.ts";
import { getPreference, setPreference } from "../storage/preferences.ts";
import { Saver, type SaveEvent } from "../storage/saver.ts";
import * as store from "../storage/store.ts";
import { fragmentOf, parseAddress, tour, type Address } from "./address.ts";
import { fetchLesson, fetchSamples } from "./shipped.ts";
import { Workspace, type PauseReason } from "./workspace.ts";

export interface ShelfState {
  stored: store.StoredNotebook[];
  /** Where the open notebook is from. A lesson or a link is stored once the user changes it. */
  address?: Address;
  /** The lesson that the open notebook is, or is a copy of. */
  lesson?: string;
  saving: boolean;
  saveProblem?: string;
  otherTab?: "changed" | "forked";
  /** Why the last thing that the user asked for did not happen. */
  refusal?: string;
}

/** Which notebook is open, and the keeping of all of them in the browser. */
export class Shelf extends Observable<ShelfState> {
  readonly workspace: Workspace;
  readonly #tabs = new BroadcastChannel("foldbook");
  #saver?: Saver;
  /** The notebook that is marked as running. */
  #marked?: string;
  #visits = 0;

  constructor(engine: Engine) {
    super({ stored: [], saving: false });
    this.workspace = new Workspace(engine, {
      changed: () => this.#save(),
      beforeRun: () => this.#beforeRun(),
    });
    const { runner } = this.workspace;
    runner.subscribe(() => runner.state.busy || this.#mark(undefined));
    this.#tabs.onmessage = () => void this.#hearOtherTab();
  }

  /** Opens what the page's address names, or else the latest notebook, or else the tour. */
  async follow(fragment: string): Promise<void> {
    await this.#list();
    const latest = this.state.stored[0];
    const home: Address = latest ? { kind: "notebook", value: latest.id } : tour;
    const wanted = parseAddress(fragment);
    this.set({ refusal: undefined });
    if (await this.attempt(() => this.#visit(wanted ?? home))) return;
    // What was open stays open. On a first visit the refusal shows above the tour.
    if (this.state.address) this.#settle(this.state.address, "replace");
    else await this.#visit(tour).catch(() => this.workspace.open(emptyNotebook(), new Map()));
  }

  /** Shows the user why the action failed, if it does. */
  async attempt(action: () => Promise<unknown>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (error) {
      this.set({ refusal: toFailure(error).message });
      return false;
    }
  }

  dismiss(): void {
    this.set({ refusal: undefined, otherTab: undefined });
  }

  /** Starts a stored notebook with these contents, and opens it. */
  create(
    notebook: Notebook = emptyNotebook(),
    files: DataFiles = new Map(),
    paused?: PauseReason,
  ): void {
    this.#visits += 1;
    this.#leave({ address: undefined, lesson: undefined, refusal: undefined });
    this.workspace.open(notebook, files, paused);
    this.#save();
  }

  async openFile(file: File): Promise<void> {
    await this.attempt(async () => {
      const notebook = await file
        .text()
        .then(parseNotebook)
        .catch((cause: unknown) => {
          throw new Error(`${file.name} was not opened. ${toFailure(cause).message}`, { cause });
        });
      this.create(notebook, await fetchSamples(notebook), "foreign");
    });
  }

  duplicate(): void {
    const { notebook, files, paused } = this.workspace.state;
    const copy = parseNotebook(serializeNotebook(notebook));
    this.create({ ...copy, title: `${notebook.title} (copy)` }, files, paused);
  }

  async delete(id: string): Promise<void> {
    const isOpen = id === this.#saver?.id;
    await this.#saver?.flushed();
    if (!(await this.attempt(() => store.deleteNotebook(id)))) return;
    setPreference(`running.${id}`, null);
    this.#tabs.postMessage(null);
    if (isOpen) await this.follow("");
    else await this.#list();
  }

  /** Opens the lesson as it shipped. The user's copy stays, as an ordinary notebook. */
  async restoreLesson(): Promise<void> {
    const { lesson } = this.state;
    if (!lesson) return;
    this.set({ lesson: undefined });
    this.#save();
    await this.#saver?.flushed();
    await this.attempt(() => this.#visitLesson(lesson, "push"));
  }

  async #visit(address: Address): Promise<void> {
    if (address.kind === "share")
      return this.#show(address, await unpackNotebook(address.value), "foreign");
    const stored = this.state.stored.find(
      ({ id, copyOf }) => address.value === (address.kind === "lesson" ? copyOf : id),
    );
    if (!stored && address.kind === "lesson") return this.#visitLesson(address.value, "replace");
    if (!stored)
      throw new Error("That notebook is not in this browser. To pass one on, use Share.");

    const notebook = parseNotebook(stored.text);
    const files = await store.getFiles(stored.id);
    const interrupted = getPreference(`running.${stored.id}`) !== null;
    const paused = stored.paused ? "foreign" : interrupted ? "interrupted" : undefined;
    await this.#show({ kind: "notebook", value: stored.id }, notebook, paused, { stored, files });
  }

  async #visitLesson(name: string, entry: "push" | "replace"): Promise<void> {
    const notebook = await fetchLesson(name);
    const address: Address = { kind: "lesson", value: name };
    this.#settle(address, entry);
    await this.#show(address, notebook);
  }

  async #show(
    address: Address,
    notebook: Notebook,
    paused?: PauseReason,
    kept?: { stored: store.StoredNotebook; files: DataFiles },
  ): Promise<void> {
    const visit = ++this.#visits;
    this.#leave({ lesson: address.kind === "lesson" ? address.value : kept?.stored.copyOf });
    this.#settle(address, "replace");
    if (kept) this.#saver = this.#newSaver(kept.stored, kept.files);
    const hasSamples = notebook.data.some((source) => source.sample);
    this.workspace.open(notebook, hasSamples ? undefined : (kept?.files ?? new Map()), paused);
    if (!hasSamples) return;
    const samples = await fetchSamples(notebook);
    if (visit !== this.#visits) return;
    this.workspace.show({ files: new Map([...(kept?.files ?? []), ...samples]) });
  }

  #leave(next: Partial<ShelfState>): void {
    this.#mark(undefined);
    this.#saver = undefined;
    this.set({ saving: false, saveProblem: undefined, otherTab: undefined, ...next });
  }

  #settle(address: Address, entry: "push" | "replace"): void {
    history[entry === "push" ? "pushState" : "replaceState"](null, "", fragmentOf(address));
    this.set({ address });
  }

  #save(): void {
    if (!this.#saver) {
      const { address } = this.state;
      const { notebook } = this.workspace.state;
      if (address?.kind === "lesson")
        this.workspace.show({ notebook: { ...notebook, title: `${notebook.title} (my copy)` } });
      this.#saver = this.#newSaver();
      this.#settle({ kind: "notebook", value: this.#saver.id }, address ? "replace" : "push");
    }
    const { notebook, files, paused } = this.workspace.state;
    this.#saver.save({ notebook, files, paused: paused === "foreign", copyOf: this.state.lesson });
    this.set({ saving: true });
  }

  #newSaver(stored?: store.StoredNotebook, files?: DataFiles): Saver {
    const onEvent = (event: SaveEvent): void => {
      this.#tabs.postMessage(null);
      void this.#list();
      if (saver !== this.#saver) return;
      if (event.kind !== "forked") {
        return this.set({
          saving: false,
          saveProblem: event.kind === "failed" ? event.message : undefined,
        });
      }
      this.#settle({ kind: "notebook", value: saver.id }, "replace");
      this.set({ otherTab: "forked", lesson: undefined });
      this.workspace.configure({
        title: `${this.workspace.state.notebook.title} (this tab's copy)`,
      });
    };
    const saver = new Saver(onEvent, stored, files);
    return saver;
  }

  async #beforeRun(): Promise<void> {
    await this.#saver?.flushed();
    this.#mark(this.#saver?.id);
  }

  /** A mark that outlives its tab tells the next visit that the run hung or crashed. */
  #mark(id: string | undefined): void {
    if (id === this.#marked) return;
    if (this.#marked) setPreference(`running.${this.#marked}`, null);
    if (id) setPreference(`running.${id}`, "yes");
    this.#marked = id;
  }

  async #hearOtherTab(): Promise<void> {
    await this.#list();
    const saver = this.#saver;
    const stored = this.state.stored.find(({ id }) => id === saver?.id);
    if (saver && stored && !this.state.saving && stored.revision > saver.revision)
      this.set({ otherTab: "changed" });
  }

  async #list(): Promise<void> {
    try {
      this.set({ stored: await store.listNotebooks() });
    } catch {
      // The list stays as it was. The first attempt to save says what is wrong with storage.
    }
  }
}
