import { z } from "zod";
import { defaultPartitions, maxPartitions } from "../engine/engine.ts";
import { readOptionsSchema } from "../ingest/request.ts";
import { defaultZone, isZone } from "../values/time-zone.ts";
import type { Cell } from "./cells/kinds.ts";

const sourceFields = z.strictObject({
  table: z.string().min(1),
  /** File names, not paths. A notebook never holds the data itself. */
  files: z.array(z.string()).min(1),
  /** One for each file, from `fingerprintOf`. Without them, files are known by name alone. */
  fingerprints: z.array(z.string()).optional(),
  /** The names of the files that the notebook was made with, while it reads others in their place. */
  standsInFor: z.array(z.string()).optional(),
  /** The files ship with Foldbook, in `samples/`. */
  sample: z.boolean().optional(),
  options: readOptionsSchema.default({}),
});

const dataSourceSchema = sourceFields.refine(
  ({ files, fingerprints = files }) => fingerprints.length === files.length,
  { path: ["fingerprints"], message: "there must be one for each file, or none" },
);

export const headerSchema = z.strictObject({
  title: z.string().default("Untitled notebook"),
  partitions: z.int().min(1).max(maxPartitions).default(defaultPartitions),
  zone: z
    .string()
    .refine(isZone, "it must be a time zone such as Europe/Berlin")
    .default(defaultZone),
  data: z.array(dataSourceSchema).default([]),
  /** Names that were the user's own functions. No call of one falls back on another's function. */
  formerFunctions: z.array(z.string().toLowerCase()).optional(),
});

export type DataSource = z.infer<typeof dataSourceSchema>;

/** A cell with the id that it has while its notebook is open. Files keep no ids. */
export interface CellEntry {
  id: string;
  cell: Cell;
}

export interface Notebook extends z.infer<typeof headerSchema> {
  cells: CellEntry[];
}

let cellsMade = 0;

export function toEntry(cell: Cell): CellEntry {
  return { id: `cell-${++cellsMade}`, cell };
}

export function emptyNotebook(title?: string): Notebook {
  return { ...headerSchema.parse({ title }), cells: [] };
}

/** A plain file name, which cannot lead out of the folder of lessons or samples. */
export function isShippedName(name: string): boolean {
  return /^[\w-]+(\.\w+)+$/.test(name);
}
