import { findByName } from "../../values/columns.ts";
import type { CellKind } from "../cell-kind.ts";
import type { compare as Compare, Comparison } from "../compare/comparison.ts";
import { type CompareCell, compareSchema } from "../compare/settings.ts";

/** Null until a table and a value are chosen. */
export type CompareOutput = Comparison | null;

/** Kept, as even a loaded module's import lets the page paint before the first query is sent. */
let compare: typeof Compare | undefined;

export const compareKind: CellKind<CompareCell, CompareOutput> = {
  label: "Compare",
  schema: compareSchema,
  displayOnly: ["measure", "budget"],
  links: ({ table, aggregates }) => ({
    reads: [table],
    calls: aggregates.map((aggregate) => aggregate.function),
  }),
  isBuiltIn: ({ aggregates }) => aggregates.length === 0,
  async run(cell, context) {
    if (cell.table === "" || cell.value === "") return null;
    const table = findByName(context.tables, cell.table);
    if (!table) {
      throw new Error(`There is no table named ${cell.table}. Choose another, or add its file.`);
    }
    compare ??= (await import("../compare/comparison.ts")).compare;
    return compare(cell, table, context);
  },
  async print(output, engine) {
    const { printComparison } = await import("../compare/words.ts");
    return output ? printComparison(output, engine) : [];
  },
};
