/** What a Parquet file's metadata says of its columns of sketches: which value each is of, and its unit. */
import { z } from "zod";
import type { ColumnInfo } from "./rows.ts";

export const sketchNotesKey = "foldbook.sketches";

const notesSchema = z.object({
  version: z.literal(1),
  columns: z.array(
    z.object({ name: z.string(), quantity: z.string(), unit: z.string().optional() }),
  ),
});

export type SketchNote = z.infer<typeof notesSchema>["columns"][number];

/** Undefined if there is nothing to note. */
export function writeSketchNotes(all: ColumnInfo[]): string | undefined {
  const columns = all.flatMap(({ name, sketch, quantity, unit }) =>
    sketch && quantity ? { name, quantity, unit } : [],
  );
  return columns.length > 0 ? JSON.stringify({ version: 1, columns }) : undefined;
}

/** They only label charts, so notes that are missing, damaged or newer are passed over. */
export function readSketchNotes(text: string): SketchNote[] {
  try {
    return notesSchema.parse(JSON.parse(text)).columns;
  } catch {
    return [];
  }
}
