import type { Filter } from "../../results/filters.ts";
import { isTemporal, requireColumn } from "../../values/columns.ts";
import { type CellOf, newCell } from "../cells/kinds.ts";
import { keyOn } from "../group-by/suggest.ts";
import type { Explanation, Finding } from "./explain.ts";

/** An Explain cell of a Group by cell's rows: of those in a region, or else of the highest values. */
export function explaining(
  { table, value, filters }: CellOf<"group-by">,
  region?: Filter[],
): CellOf<"explain"> {
  return newCell("explain", { table, value, filters, region });
}

/** A Group by cell of a finding's rows alone, over time if the table has one. */
export function filteredBy(finding: Finding, explanation: Explanation): CellOf<"group-by"> {
  const { cell, source } = explanation;
  return newCell("group-by", {
    ...commonTo(explanation),
    filters: [...cell.filters, ...finding.filters],
    keys: source.columns.filter(isTemporal).slice(0, 1).map(keyOn),
  });
}

/** A Group by cell whose keys are a finding's columns, so that its rows stand beside the others. */
export function groupedBy(finding: Finding, explanation: Explanation): CellOf<"group-by"> {
  const names = new Set(finding.filters.map(({ column }) => column));
  const columns = Array.from(names, (name) => requireColumn(explanation.source, name));
  const keys = columns.sort((a, b) => +isTemporal(b) - +isTemporal(a)).map(keyOn);
  return newCell("group-by", { ...commonTo(explanation), keys });
}

function commonTo({ cell }: Explanation): Partial<CellOf<"group-by">> {
  const { table, value, filters, above } = cell;
  const percentiles = [...new Set([0.5, 0.9, above])].sort((a, b) => a - b);
  return { table, value, filters, percentiles };
}
