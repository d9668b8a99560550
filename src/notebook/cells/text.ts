import { z } from "zod";
import type { CellKind } from "../cell-kind.ts";

const textSchema = z.strictObject({
  kind: z.literal("text"),
  source: z.string().default(""),
});

export type TextCell = z.infer<typeof textSchema>;

export const textKind: CellKind<TextCell, null> = {
  label: "Text",
  schema: textSchema,
  language: "markdown",
  displayOnly: ["source"],
  links: () => ({}),
  run: async () => null,
  print: async () => [],
};
