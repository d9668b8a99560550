/** The most memory that the aggregation workers, all together, spend on rows kept between runs. */
export const keptBytesLimit = 384 * 2 ** 20;

/** Which scans the workers hold. The least recently used ones make room for a new one. */
export class KeptScans {
  /** From the least to the most recently used. */
  readonly #bytes = new Map<string, number>();
  readonly #drop: (key: string) => void;
  readonly #limit: number;

  /** `drop` tells the workers to let a scan go. */
  constructor(drop: (key: string) => void, limit: number = keptBytesLimit) {
    this.#drop = drop;
    this.#limit = limit;
  }

  /** Whether the workers hold the whole scan. Asking counts as a use. */
  has(key: string): boolean {
    const bytes = this.#bytes.get(key);
    if (bytes === undefined) return false;
    this.#bytes.delete(key);
    this.#bytes.set(key, bytes);
    return true;
  }

  /** Frees this many bytes, unless that is more than the limit. */
  makeRoom(bytes: number): boolean {
    if (bytes > this.#limit) return false;
    let used = [...this.#bytes.values()].reduce((sum, size) => sum + size, 0);
    for (const [key, size] of this.#bytes) {
      if (used + bytes <= this.#limit) break;
      this.drop(key);
      used -= size;
    }
    return true;
  }

  /** Records a scan once the workers hold all of it. */
  add(key: string, bytes: number): void {
    this.#bytes.set(key, bytes);
  }

  drop(key: string): void {
    this.#bytes.delete(key);
    this.#drop(key);
  }
}
