import { requireTable } from "../../values/columns.ts";
import type { CellKind } from "../cell-kind.ts";
import type { Explanation } from "../explain/explain.ts";
import { type ExplainCell, explainSchema } from "../explain/settings.ts";
import { printTable } from "../print-table.ts";

/** Null until a table and a value are chosen. */
export type ExplainOutput = Explanation | null;

export const explainKind: CellKind<ExplainCell, ExplainOutput> = {
  label: "Explain",
  schema: explainSchema,
  links: ({ name, table }) => ({ result: name, reads: [table] }),
  isBuiltIn: () => true,
  async run(cell, { engine, options, tables }) {
    if (cell.table === "" || cell.value === "") return null;
    const { explain } = await import("../explain/explain.ts");
    return explain(engine, cell, requireTable(tables, cell.table), options);
  },
  async print(output, engine) {
    if (!output) return [];
    const words = await import("../explain/words.ts");
    return [
      words.selectionInWords(output),
      ...(output.findings.length > 0 ? await printTable(output.table, engine) : []),
      words.verdictInWords(output),
      ...words.omissionsInWords(output),
    ].filter(Boolean);
  },
};
