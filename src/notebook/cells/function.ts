import { z } from "zod";
import type { Signature } from "../../functions/signature.ts";
import { uniqueName } from "../../values/unique-name.ts";
import type { CellKind } from "../cell-kind.ts";

const starter = (name: string): string => `import { aggregator } from "foldbook";

// Call it from SQL or Group by: SELECT ${name}(x) FROM ...
export const ${name} = aggregator({
  zero: () => 0,
  reduce: (sum, x: number) => sum + x,
  merge: (a, b) => a + b,
  finish: (sum) => sum,
});`;

const functionSchema = z.strictObject({
  kind: z.literal("function"),
  source: z.string().default(starter("mySum")),
});

export type FunctionCell = z.infer<typeof functionSchema>;

/** A cell to start from, whose function has a name that is still free. */
export function startingFunction(signatures: Signature[]): FunctionCell {
  const name = uniqueName(
    "mySum",
    signatures.map((signature) => signature.name),
  );
  return { kind: "function", source: starter(name) };
}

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
