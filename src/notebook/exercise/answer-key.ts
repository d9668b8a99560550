/** The right rows of an exercise, and their recorded form, which holds none of the code that made them. */
import { z } from "zod";
import type { Value } from "../../values/rows.ts";
import { fromLiteral, toLiteral } from "../lifecycle/literal.ts";
import type { SortedRows } from "./difference.ts";
import { recipeNames, type Variation } from "./variations.ts";

export interface VariedCase {
  variation: Variation;
  right: SortedRows;
}

export interface AnswerKey {
  /** On the notebook's own rows. */
  right: SortedRows;
  varied: VariedCase[];
  /** For each table that the rows come from, what its own rows were. */
  checksums: Record<string, string>;
}

const keyVersion = 1;

const rowsSchema = z.object({
  names: z.array(z.string()),
  rows: z.array(z.array(z.json().transform((literal) => fromLiteral(literal) as Value))),
});

const keySchema = z.object({
  version: z.literal(keyVersion),
  right: rowsSchema,
  varied: z.array(
    z.object({
      variation: z.object({
        recipe: z.enum(recipeNames),
        seed: z.int().min(0),
        table: z.string(),
        inline: z.boolean().optional(),
      }),
      right: rowsSchema,
    }),
  ),
  checksums: z.record(z.string(), z.string()),
});

export function serializeKey({ right, varied, checksums }: AnswerKey): string {
  const plain = ({ names, rows }: SortedRows): object => ({ names, rows: toLiteral(rows) });
  return JSON.stringify({
    version: keyVersion,
    right: plain(right),
    varied: varied.map((it) => ({ variation: it.variation, right: plain(it.right) })),
    checksums,
  });
}

export function parseKey(text: string): AnswerKey {
  try {
    return keySchema.parse(JSON.parse(text));
  } catch (cause) {
    throw new Error(
      "This exercise's key is damaged, or is from a newer Foldbook. Ask for the notebook again.",
      { cause },
    );
  }
}
