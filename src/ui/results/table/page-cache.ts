import { toFailure } from "../../../engine/failure.ts";
import { pageRows, type ResultRow, type RowSource } from "../../../results/row-source.ts";
import { Observable } from "../../../values/observable.ts";

export interface Pages {
  /** Absent until its page has arrived. */
  rowAt(position: number): ResultRow | undefined;
  failure?: string;
}

export const noPages: Pages = { rowAt: () => undefined };

const keptPages = 30;

/**
 * The pages of a source that were looked at lately. It fetches one at a time, always for where the
 * reader is now, so a long drag of the scroll bar leaves no queue behind.
 */
export class PageCache extends Observable<Pages> {
  readonly source: RowSource;
  readonly #pageRows: number;
  readonly #pages = new Map<number, ResultRow[]>();
  #wanted: number[] = [];
  #fetching = false;

  constructor(source: RowSource) {
    super(noPages);
    this.source = source;
    this.#pageRows = pageRows(source.table);
  }

  /** Asks for the rows from `first` to `last`, and for some on either side. */
  async want(first: number, last: number): Promise<void> {
    const size = this.#pageRows;
    const positions = [first, (first + last) / 2, last, last + size / 2, first - size / 2];
    this.#wanted = positions
      .filter((position) => position >= 0 && position < this.source.count)
      .map((position) => Math.floor(position / size));
    if (this.#fetching) return;
    this.#fetching = true;
    try {
      for (let page = this.#missing(); page !== undefined; page = this.#missing()) {
        this.#pages.set(page, await this.source.read(page * size, size));
        const oldest = [...this.#pages.keys()].find((kept) => !this.#wanted.includes(kept));
        if (this.#pages.size > keptPages) this.#pages.delete(oldest!);
        this.#publish();
      }
    } catch (error) {
      this.#publish(toFailure(error).message);
    } finally {
      this.#fetching = false;
    }
  }

  #missing(): number | undefined {
    return this.#wanted.find((page) => !this.#pages.has(page));
  }

  #publish(failure?: string): void {
    const rowAt = (position: number): ResultRow | undefined =>
      this.#pages.get(Math.floor(position / this.#pageRows))?.[position % this.#pageRows];
    this.set({ rowAt, failure });
  }
}
