import type { RuntimeCall, Results } from "../../aggregate/call.ts";
import { FunctionError, failureMessage } from "../../aggregate/failure.ts";
import { partitionStart } from "../../aggregate/fold.ts";
import type { EncodedBuffers } from "../../aggregate/partition.ts";
import type { FoldJob } from "../../sql/runtime.ts";
import type { Progress } from "../engine.ts";
import type { ErrorDetails } from "../failure.ts";
import { transfer } from "../rpc.ts";
import { Backlog } from "./backlog.ts";
import { memoryOfBatch, memoryOfEncoded, sizeOfBatch } from "./memory.ts";
import { cutIntoPartitions, type Piece } from "./partitions.ts";
import type { Pool } from "./pool.ts";
import { bySharedBuffers } from "./shared-buffers.ts";
import { isWorthSharing, joinResults, mergeInRanges } from "./shared-merge.ts";
import { isWorthSorting, sortByGroup } from "./sort-by-group.ts";

/** One fold, shared among the aggregation workers a whole partition at a time. */
export class ParallelFold {
  readonly #pool: Pool;
  readonly #job: FoldJob;
  readonly #report: (progress: Progress) => void;
  readonly #backlog: Backlog;
  /** The job's calls, in sets that are folded once for all their members. */
  readonly #sets: RuntimeCall[][];
  /** For each partition that has rows, in order: its buffers for each set. */
  readonly #encoded: Promise<EncodedBuffers[]>[] = [];
  #rowsFolded = 0;

  constructor(pool: Pool, job: FoldJob, signal: AbortSignal, report: (progress: Progress) => void) {
    this.#pool = pool;
    this.#job = job;
    this.#sets = bySharedBuffers(job.calls);
    this.#report = report;
    this.#backlog = new Backlog(signal);
  }

  async run(): Promise<Results[]> {
    const { scanKey, rowCount, partitions } = this.#job;
    const scan = scanKey && `${rowCount} rows in ${partitions} partitions of ${scanKey.text}`;
    this.#pool.kept.dropOutdated();
    try {
      await (scan && this.#pool.kept.has(scan) ? this.#reduceKept(scan) : this.#reduceScan(scan));
      return await this.#merge();
    } catch (error) {
      throw await this.#nameGroup(error);
    }
  }

  async #reduceKept(scan: string): Promise<void> {
    const { rowCount, partitions } = this.#job;
    const start = (partition: number) => partitionStart(partition, partitions, rowCount);
    for (let partition = 0; partition < partitions; partition++) {
      const rows = start(partition + 1) - start(partition);
      if (rows === 0) continue;
      const worker = this.#pool.worker(partition);
      this.#begin(partition);
      this.#backlog.add(this.#counted(worker.reduceKept(scan), rows));
      this.#encode(partition);
    }
    await this.#backlog.drain();
  }

  /** Streams the rows to the workers, which keep them as `scan` if there is room. */
  async #reduceScan(scan: string | undefined): Promise<void> {
    const { rowCount, scanKey } = this.#job;
    const { kept } = this.#pool;
    let [rows, bytes] = [0, 0];
    try {
      for await (const piece of this.#pieces()) {
        const { partition, batch } = piece;
        const size = sizeOfBatch(batch);
        rows += batch.length;
        bytes += size;
        if (scan && !kept.makeRoom((bytes / rows) * rowCount)) {
          kept.drop(scan);
          scan = undefined;
        }

        const worker = this.#pool.worker(partition);
        if (piece.first) this.#begin(partition);
        const reduced = worker.reduce(transfer(batch, memoryOfBatch(batch)), scan);
        // Rows that stay in the workers anyway cost nothing more by waiting there.
        this.#backlog.add(this.#counted(reduced, batch.length), scan ? 0 : size);
        if (piece.last) this.#encode(partition);
        await this.#backlog.room();
      }
      await this.#backlog.drain();
      if (scan) kept.add(scan, bytes, scanKey!.isOutdated);
    } catch (error) {
      if (scan) kept.drop(scan);
      throw error;
    }
  }

  #pieces(): AsyncIterable<Piece> {
    const job = this.#job;
    const pieces = cutIntoPartitions(job.scan(), job.rowCount, job.partitions);
    return isWorthSorting(job) ? sortByGroup(pieces, job.groupCount) : pieces;
  }

  #begin(partition: number): void {
    const calls = this.#sets.map(([first]) => first);
    this.#backlog.add(this.#pool.worker(partition).begin(partition, calls));
  }

  #encode(partition: number): void {
    const encoded = this.#pool.worker(partition).encode();
    this.#encoded.push(encoded);
    this.#backlog.add(encoded);
  }

  async #merge(): Promise<Results[]> {
    const { groupCount } = this.#job;
    const partitions = await Promise.all(this.#encoded);
    this.#report({ step: "Merging partitions" });
    const merges = this.#sets.map((calls, index) => {
      const encoded = partitions.map((bySet) => bySet[index]);
      if (isWorthSharing(this.#pool, calls[0], encoded, groupCount)) {
        return mergeInRanges(this.#pool, calls, encoded, groupCount);
      }
      const worker = this.#pool.worker(index);
      return [worker.merge(calls, transfer(encoded, memoryOfEncoded(encoded)), 0, groupCount)];
    });
    for (const merged of merges.flat()) this.#backlog.add(merged);
    await this.#backlog.drain();

    const results = new Map<RuntimeCall, Results>();
    for (const [index, calls] of this.#sets.entries()) {
      const ranges = await Promise.all(merges[index]);
      calls.forEach((call, at) => results.set(call, joinResults(ranges.map((range) => range[at]))));
    }
    return this.#job.calls.map((call) => results.get(call)!);
  }

  async #counted(reduced: Promise<void>, rows: number): Promise<void> {
    await reduced;
    this.#rowsFolded += rows;
    this.#report({ step: "Folding rows", share: this.#rowsFolded / this.#job.rowCount });
  }

  /** The workers know a group only by its number. */
  async #nameGroup(error: unknown): Promise<unknown> {
    const { failure } = (error ?? {}) as ErrorDetails;
    if (failure?.group === undefined) return error;
    const message = failureMessage(failure, await this.#job.describeGroup(failure.group));
    return Object.assign(new FunctionError(failure), { message });
  }
}
