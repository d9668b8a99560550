import { z } from "zod";
import type { Signature } from "../../functions/signature.ts";
import type { CellKind } from "../cell-kind.ts";

const starter = `import { aggregator } from "foldbook";

// Call it from SQL or Group by: SELECT mySum(x) FROM ...
export const mySum = aggregator({
  zero: () => 0,
  reduce: (sum, x: number) => sum + x,
  merge: (a, b) => a + b,
  finish: (sum) => sum,
});`;

const functionSchema = z.strictObject({
  kind: z.literal("function"),
  source: z.string().default(starter),
});

export type FunctionCell = z.infer<typeof functionSchema>;

export interface FunctionOutput {
  /** What the source exports. */
  signatures: Signature[];
}

export const functionKind: CellKind<FunctionCell, FunctionOutput> = {
  label: "Function",
  schema: functionSchema,
  language: "ts",
  definesFunctions: true,
  links: () => ({}),
  async run({ source }, { id, engine, options }) {
    return { signatures: await engine.define({ id, source }, options) };
  },
  dispose: (id, engine) => engine.undefine(id),
  print: async ({ signatures }) => signatures.map(({ name }) => `Defined ${name}.`),
};
