import { requireTable } from "../../values/columns.ts";
import type { CellKind } from "../cell-kind.ts";
import type { Comparison } from "../compare/comparison.ts";
import { type CompareCell, compareSchema } from "../compare/settings.ts";
import { inFormsWords } from "../form-errors.ts";

/** Null until a table and a value are chosen. */
export type CompareOutput = Comparison | null;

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
    const table = requireTable(context.tables, cell.table);
    const { compare } = await import("../compare/comparison.ts");
    return inFormsWords({ table, filters: cell.filters }, compare(cell, table, context));
  },
  async print(output, engine) {
    const { printComparison } = await import("../compare/words.ts");
    return output ? printComparison(output, engine) : [];
  },
};
