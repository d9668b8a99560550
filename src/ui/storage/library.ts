import { parseNotebook, serializeNotebook } from "../../notebook/file.ts";
import { Observable } from "../../values/observable.ts";
import { setPreference, unsavedPreferences } from "./preferences.ts";
import { type Contents, type SaveEvent, Saver } from "./saver.ts";
import * as store from "./store.ts";

export interface ListedNotebook extends store.StoredNotebook {
  /** Why storage lacks some of it. Only this tab has that part. */
  problem?: string;
}

interface LibraryState {
  /** The most recently saved first. */
  notebooks: ListedNotebook[];
}

/** The notebooks in this browser: those in storage, and those that only this tab still holds. */
export class Library extends Observable<LibraryState> {
  readonly #tabs = new BroadcastChannel("foldbook");
  /** The savers that are writing, or whose last save fell short. Leaving a notebook does not end them. */
  readonly #unsaved = new Set<Saver>();
  readonly #onEvent: (saver: Saver, event: SaveEvent) => void;
  #askedToPersist = false;

  constructor(onEvent: (saver: Saver, event: SaveEvent) => void) {
    super({ notebooks: [] });
    this.#onEvent = onEvent;
    this.#tabs.onmessage = () => void this.list();
  }

  /** Whether closing the tab would lose something, even after `rescue`. */
  get isAtRisk(): boolean {
    return [...this.#unsaved].some((saver) => saver.problem ?? saver.hasUnstoredFiles);
  }

  /** For a tab that is closing. `recover` takes it up in the next one. */
  rescue(): void {
    for (const saver of this.#unsaved) saver.rescue();
  }

  /** Saves what tabs left unsaved when they closed. */
  async recover(): Promise<void> {
    for (const json of unsavedPreferences()) {
      try {
        const left: store.StoredNotebook = JSON.parse(json);
        const stored = (await store.listNotebooks().catch(() => [])).find(
          ({ id }) => id === left.id,
        );
        // The write that the tab had begun may have got through.
        const revision = stored && stored.writer === left.writer ? stored.revision : left.revision;
        const saver = await this.#load({ ...left, revision });
        saver.retry();
        await saver.flushed();
      } catch {
        // A newer Foldbook wrote it, and will recover it.
      }
    }
  }

  async list(): Promise<void> {
    // If storage fails, the list stays as it was. The first attempt to save says what is wrong.
    const stored = await store.listNotebooks().catch(() => this.state.notebooks);
    const held = [...this.#unsaved].map(({ id, revision, problem, contents }): ListedNotebook => {
      const { notebook, paused, copyOf } = contents;
      const text = serializeNotebook(notebook);
      return {
        id,
        revision,
        savedAt: Date.now(),
        title: notebook.title,
        text,
        paused,
        copyOf,
        problem,
      };
    });
    this.set({
      notebooks: [...held, ...stored.filter(({ id }) => !held.some((it) => it.id === id))],
    });
  }

  /** The saver of a listed notebook, which has its contents. */
  async open(listed: ListedNotebook): Promise<Saver> {
    return this.#saverOf(listed.id) ?? this.#load(listed);
  }

  create(contents: Contents): Saver {
    const saver = new Saver(contents, this.#hear);
    saver.save(contents);
    return saver;
  }

  async delete(id: string): Promise<void> {
    const saver = this.#saverOf(id);
    await saver?.flushed();
    if (saver?.revision !== 0) await store.deleteNotebook(id);
    if (saver) this.#unsaved.delete(saver);
    this.set({ notebooks: this.state.notebooks.filter((it) => it.id !== id) });
    setPreference(`running.${id}`, null);
    setPreference(`unsaved.${id}`, null);
    this.#tabs.postMessage(null);
    for (const other of this.#unsaved) other.retry();
  }

  /** `title (remark)`, with a number if a notebook has that title already. */
  copyTitle(title: string, remark: string): string {
    for (let n = 1; ; n++) {
      const wanted = `${title} (${remark}${n > 1 ? ` ${n}` : ""})`;
      if (!this.state.notebooks.some((it) => it.title === wanted)) return wanted;
    }
  }

  #saverOf(id: string): Saver | undefined {
    return [...this.#unsaved].find((saver) => saver.id === id);
  }

  async #load({ id, revision, text, paused, copyOf }: store.StoredNotebook): Promise<Saver> {
    const notebook = parseNotebook(text);
    const stored = revision > 0 ? await store.getFiles(id) : new Map();
    const sources = notebook.data.filter((source) => stored.has(store.filesKey(source)));
    const files = new Map(
      sources.map((source) => [source.table, stored.get(store.filesKey(source))]),
    );
    return new Saver({ notebook, files, paused, copyOf }, this.#hear, {
      id,
      revision,
      fileKeys: stored.keys(),
    });
  }

  readonly #hear = (saver: Saver, event: SaveEvent): void => {
    if (saver.isSaving || saver.problem) this.#unsaved.add(saver);
    else this.#unsaved.delete(saver);
    if (event === "ended") {
      this.#tabs.postMessage(null);
      void this.list();
      // Without this, a browser may clear the site's storage when the disk runs low.
      if (!this.#askedToPersist) void navigator.storage?.persist?.().catch(() => {});
      this.#askedToPersist = true;
    }
    this.#onEvent(saver, event);
  };
}
