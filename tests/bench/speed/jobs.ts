import type { Engine } from "../../../src/engine/engine.ts";
import type { Shape } from "./data.ts";
import { timeFrames } from "./frames.ts";
import { timeAverages, timeSketches } from "./libraries.ts";
import { timeQueries } from "./queries.ts";

/** What the benchmark can ask of a page or a Node process. Arguments and results are JSON. */
export function jobsOn(engine: Engine, readFlights: () => Promise<Blob>) {
  return {
    queries: async (source: Shape | "flights", rounds: number) =>
      timeQueries(engine, source === "flights" ? await readFlights() : source, rounds),
    sketches: timeSketches,
    averages: (shape: Shape, rounds: number) => timeAverages(engine, shape, rounds),
    frames: (rows: number, rounds: number) => timeFrames(engine, rows, rounds),
    store: async (table: string, sql: string) => (await engine.store(table, sql))?.rowCount,
  };
}

export type Jobs = ReturnType<typeof jobsOn>;
