/** The most memory that the aggregation workers, all together, spend on rows kept between runs. */
export const keptBytesLimit = 384 * 2 ** 20;

/** Which scans the workers hold. The least recently used ones make room for a new one. */
export class KeptScans {
  /** From the least to the most recently used. */
  readonly #scans = new Map<string, { bytes: number; isOutdated(): boolean }>();
  readonly #drop: (key: string) => void;
  readonly #limit: number;

  /** `drop` tells the workers to let a scan go. */
  constructor(drop: (key: string) => void, limit: number = keptBytesLimit) {
    this.#drop = drop;
    this.#limit = limit;
  }

  /** Whether the workers hold the whole scan. Asking counts as a use. */
  has(key: string): boolean {
    const scan = this.#scans.get(key);
    if (!scan) return false;
    this.#scans.delete(key);
    this.#scans.set(key, scan);
    return true;
  }

  /** Frees this many bytes, unless that is more than the limit. */
  makeRoom(bytes: number): boolean {
    if (bytes > this.#limit) return false;
    let used = [...this.#scans.values()].reduce((sum, scan) => sum + scan.bytes, 0);
    for (const [key, scan] of this.#scans) {
      if (used + bytes <= this.#limit) break;
      this.drop(key);
      used -= scan.bytes;
    }
    return true;
  }

  /** Records a scan once the workers hold all of it. */
  add(key: string, bytes: number, isOutdated: () => boolean): void {
    this.#scans.set(key, { bytes, isOutdated });
  }

  /** Frees those whose source has changed or gone. */
  dropOutdated(): void {
    for (const [key, scan] of this.#scans) if (scan.isOutdated()) this.drop(key);
  }

  drop(key: string): void {
    this.#scans.delete(key);
    this.#drop(key);
  }
}
