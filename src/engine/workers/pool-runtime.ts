import type { Runtime } from "../../sql/runtime.ts";
import type { Progress } from "../engine.ts";
import { transfer } from "../rpc.ts";
import { unlessAborted } from "../waiting.ts";
import { Backlog } from "./backlog.ts";
import { memoryOfBatch, sizeOfBatch } from "./memory.ts";
import { ParallelFold } from "./parallel-fold.ts";
import type { Pool } from "./pool.ts";

/** Runs a statement's calls of our functions on the aggregation workers. */
export async function poolRuntime(
  pool: Pool,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<Runtime> {
  const signatures = await pool.signatures(signal);
  return {
    signatures: new Map(signatures.map((signature) => [signature.name.toLowerCase(), signature])),

    fold: (job, signal) => new ParallelFold(pool, job, signal, report).run(),

    // Here and in `map`, one worker sees every row of a call, because the results' type may have to
    // be inferred from them all.
    async foldFrames(calls, frames, signal) {
      report({ step: "Folding window frames" });
      const backlog = new Backlog(signal);
      const results = calls.map((call, index) => pool.worker(index).foldFrames(call, frames));
      for (const each of results) backlog.add(each);
      await backlog.drain();
      return Promise.all(results);
    },

    async map(call, rows, signal) {
      const worker = pool.worker();
      const backlog = new Backlog(signal);
      backlog.add(worker.beginMap(call));
      for await (const batch of rows) {
        const size = sizeOfBatch(batch);
        backlog.add(worker.map(transfer(batch, memoryOfBatch(batch))), size);
        await backlog.room();
      }
      await backlog.drain();
      return unlessAborted(worker.finishMap(), signal);
    },
  };
}
