import type { NamedFile } from "../../ingest/request.ts";
import { serializeNotebook } from "../../notebook/file.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { putFiles, putNotebook, storageProblem, type StoredNotebook } from "./store.ts";

export interface Contents {
  notebook: Notebook;
  /** Undefined leaves the stored files as they are. */
  files: DataFiles | undefined;
  paused: boolean;
  copyOf?: string;
}

export type SaveEvent =
  | { kind: "saved" }
  /** Another tab had changed or deleted the notebook, so this one goes on under a new id. */
  | { kind: "forked" }
  | { kind: "failed"; message: string };

/** Keeps one open notebook in storage. Changes that arrive during a write are saved together next. */
export class Saver {
  id: string;
  revision: number;

  readonly #onEvent: (event: SaveEvent) => void;
  #storedFiles: Map<string, NamedFile[]>;
  /** Files that did not fit, and why. Trying again at every keystroke would only stall the page. */
  readonly #refused = new Map<NamedFile[], string>();
  #pending?: Contents;
  #writing?: Promise<void>;

  constructor(
    onEvent: (event: SaveEvent) => void,
    stored?: StoredNotebook,
    files: DataFiles = new Map(),
  ) {
    this.id = stored?.id ?? newId();
    this.revision = stored?.revision ?? 0;
    this.#storedFiles = new Map(files);
    this.#onEvent = onEvent;
  }

  save(contents: Contents): void {
    this.#pending = contents;
    this.#writing ??= this.#drain();
  }

  /** Resolves once all that was given has been written, or has failed. */
  async flushed(): Promise<void> {
    await this.#writing;
  }

  async #drain(): Promise<void> {
    let event: SaveEvent = { kind: "saved" };
    for (let contents = this.#pending; contents; contents = this.#pending) {
      this.#pending = undefined;
      event = await this.#write(contents);
    }
    this.#writing = undefined;
    this.#onEvent(event);
  }

  async #write({ notebook, files, paused, copyOf }: Contents): Promise<SaveEvent> {
    const record = {
      title: notebook.title,
      text: serializeNotebook(notebook),
      paused,
      copyOf,
      savedAt: Date.now(),
    };
    try {
      while (!(await putNotebook({ ...record, id: this.id, revision: this.revision + 1 }))) {
        this.id = newId();
        this.revision = 0;
        this.#storedFiles = new Map();
        this.#onEvent({ kind: "forked" });
      }
      this.revision += 1;
    } catch (error) {
      return {
        kind: "failed",
        message: `This notebook is not being saved: ${storageProblem(error)}. Download it to keep your work.`,
      };
    }
    if (!files) return { kind: "saved" };
    const samples = notebook.data.filter((source) => source.sample).map((source) => source.table);
    const uploads = new Map([...files].filter(([table]) => !samples.includes(table)));
    await this.#writeFiles(uploads);
    const refusal = [...uploads.values()].map((upload) => this.#refused.get(upload)).find(Boolean);
    return refusal ? { kind: "failed", message: refusal } : { kind: "saved" };
  }

  async #writeFiles(uploads: DataFiles): Promise<void> {
    for (const table of new Set([...this.#storedFiles.keys(), ...uploads.keys()])) {
      const files = uploads.get(table);
      if (files === this.#storedFiles.get(table) || (files && this.#refused.has(files))) continue;
      try {
        await putFiles(this.id, table, files);
        if (files) this.#storedFiles.set(table, files);
        else this.#storedFiles.delete(table);
      } catch (error) {
        if (!files) continue;
        const names = files.map((file) => file.name).join(", ");
        this.#refused.set(
          files,
          `${names} could not be kept: ${storageProblem(error)}. You can work on, and the notebook will ask for the data after a reload.`,
        );
      }
    }
  }
}

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}
