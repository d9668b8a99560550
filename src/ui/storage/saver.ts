import type { NamedFile } from "../../ingest/request.ts";
import { serializeNotebook } from "../../notebook/file.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { setPreference } from "./preferences.ts";
import { filesKey, putFiles, putNotebook, storageProblem, type StoredNotebook } from "./store.ts";

export interface Contents {
  notebook: Notebook;
  files: DataFiles;
  /** It came from a file or a link, and the user has not yet run it. */
  paused: boolean;
  copyOf?: string;
}

/** `forked`: another tab had changed or deleted the notebook, so this one goes on under a new id. */
export type SaveEvent = "started" | "forked" | "ended";

/** Keeps one notebook in storage. Changes that arrive during a write are saved together next. */
export class Saver {
  id: string;
  /** 0 until it is first stored. */
  revision: number;
  /** The latest, whether or not they are stored yet. */
  contents: Contents;
  /** Why the last save fell short. */
  problem?: string;

  readonly #writer = newId();
  readonly #onEvent: (saver: Saver, event: SaveEvent) => void;
  /** The contents whose text is in storage. */
  #stored?: Contents;
  #storedFiles: Set<string>;
  /** Files that did not fit, and why. Trying again at every keystroke would only stall the page. */
  readonly #refused = new Map<string, string>();
  #writing?: Promise<void>;
  #isDue = false;

  constructor(
    contents: Contents,
    onEvent: (saver: Saver, event: SaveEvent) => void,
    stored?: { id: string; revision: number; fileKeys: Iterable<string> },
  ) {
    this.id = stored?.id ?? newId();
    this.revision = stored?.revision ?? 0;
    this.contents = contents;
    this.#stored = stored && contents;
    this.#storedFiles = new Set(stored?.fileKeys);
    this.#onEvent = onEvent;
  }

  get isSaving(): boolean {
    return this.#writing !== undefined;
  }

  /** Whether it has files that closing the tab would lose. */
  get hasUnstoredFiles(): boolean {
    return [...uploadsOf(this.contents).keys()].some((key) => !this.#storedFiles.has(key));
  }

  save(contents: Contents): void {
    this.contents = contents;
    this.#isDue = true;
    this.#writing ??= this.#drain();
    this.#onEvent(this, "started");
  }

  /** Tries again with all that was refused, as there may be room now. */
  retry(): void {
    this.#refused.clear();
    this.save({ ...this.contents });
  }

  /** Stores it again under its own id, after it was deleted elsewhere. */
  restore(): void {
    this.revision = 0;
    this.#storedFiles.clear();
    this.retry();
  }

  /** Resolves once all that was given has been written, or has failed. */
  async flushed(): Promise<void> {
    await this.#writing;
  }

  /** For a tab that is closing: puts text that is not yet stored where it is written at once. */
  rescue(): void {
    if (this.#stored === this.contents) return;
    setPreference(`unsaved.${this.id}`, JSON.stringify(this.#record(this.contents, this.revision)));
  }

  async #drain(): Promise<void> {
    while (this.#isDue) {
      this.#isDue = false;
      this.problem = await this.#write(this.contents);
    }
    this.#writing = undefined;
    this.#onEvent(this, "ended");
  }

  /** Gives the problem, if there was one. */
  async #write(contents: Contents): Promise<string | undefined> {
    const { id } = this;
    try {
      while (!(await putNotebook(this.#record(contents, this.revision + 1)))) {
        this.id = newId();
        this.revision = 0;
        this.#storedFiles.clear();
        this.#onEvent(this, "forked");
      }
    } catch (error) {
      return `This notebook is not being saved: ${storageProblem(error)}. Download it to keep your work.`;
    }
    this.revision += 1;
    this.#stored = contents;
    if (contents === this.contents) setPreference(`unsaved.${id}`, null);
    return this.#writeFiles(contents);
  }

  async #writeFiles(contents: Contents): Promise<string | undefined> {
    const wanted = new Set(contents.notebook.data.map(filesKey));
    for (const key of this.#storedFiles) {
      if (wanted.has(key)) continue;
      this.#storedFiles.delete(key);
      // It only takes room if it stays, and goes with its notebook at the latest.
      await putFiles(this.id, key).catch(() => {});
    }
    const uploads = uploadsOf(contents);
    for (const [key, files] of uploads) {
      if (this.#storedFiles.has(key) || this.#refused.has(key)) continue;
      try {
        await putFiles(this.id, key, files);
        this.#storedFiles.add(key);
      } catch (error) {
        const names = files.map((file) => file.name).join(", ");
        this.#refused.set(
          key,
          `${names} could not be kept: ${storageProblem(error)}. You can work on, and the notebook will ask for the data after a reload.`,
        );
      }
    }
    return [...uploads.keys()].map((key) => this.#refused.get(key)).find(Boolean);
  }

  #record({ notebook, paused, copyOf }: Contents, revision: number): StoredNotebook {
    const text = serializeNotebook(notebook);
    return {
      id: this.id,
      revision,
      writer: this.#writer,
      savedAt: Date.now(),
      title: notebook.title,
      text,
      paused,
      copyOf,
    };
  }
}

/** The user's own files, by `filesKey`. Samples ship with the app. */
function uploadsOf({ notebook, files }: Contents): Map<string, NamedFile[]> {
  const sources = notebook.data.filter(({ table, sample }) => !sample && files.has(table));
  return new Map(sources.map((source) => [filesKey(source), files.get(source.table)!]));
}

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}
