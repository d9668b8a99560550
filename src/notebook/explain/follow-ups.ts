import type { Engine } from "../../engine/engine.ts";
import type { Filter } from "../../results/filters.ts";
import { isTemporal, requireColumn } from "../../values/columns.ts";
import { type CellOf, newCell } from "../cells/kinds.ts";
import { suggestKeys } from "../group-by/suggest-key.ts";
import type { Explanation, Finding } from "./explain.ts";

/** An Explain cell of a Group by cell's rows: of those in a region, or else of the highest values. */
export function explaining(
  { table, value, weight, filters }: CellOf<"group-by">,
  region?: Filter[],
): CellOf<"explain"> {
  return newCell("explain", { table, value, weight, filters, region });
}

/** A Group by cell of a finding's rows alone, over time if the table has one. */
export async function filteredBy(
  engine: Engine,
  finding: Finding,
  explanation: Explanation,
): Promise<CellOf<"group-by">> {
  const { cell, source } = explanation;
  const filters = [...cell.filters, ...finding.filters];
  const time =
    source.columns.find(({ kind }) => kind === "timestamp") ?? source.columns.find(isTemporal);
  const keys = await suggestKeys(engine, source, time ? [time] : [], filters);
  return newCell("group-by", { ...commonTo(explanation), filters, keys });
}

/** A Group by cell whose keys are a finding's columns, so that its rows stand beside the others. */
export async function groupedBy(
  engine: Engine,
  finding: Finding,
  explanation: Explanation,
): Promise<CellOf<"group-by">> {
  const names = new Set(finding.filters.map(({ column }) => column));
  const columns = Array.from(names, (name) => requireColumn(explanation.source, name));
  columns.sort((a, b) => +isTemporal(b) - +isTemporal(a));
  const keys = await suggestKeys(engine, explanation.source, columns, explanation.cell.filters);
  return newCell("group-by", { ...commonTo(explanation), keys });
}

function commonTo({ cell }: Explanation): Partial<CellOf<"group-by">> {
  const { table, value, weight, filters, above } = cell;
  const percentiles = [...new Set([0.5, 0.9, above])].sort((a, b) => a - b);
  return { table, value, weight, filters, percentiles };
}
