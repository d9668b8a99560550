import { type Filter, filterSigns } from "../../results/filters.ts";
import { zoneLabel } from "../../values/column-zone.ts";
import { isTemporal, requireColumn } from "../../values/columns.ts";
import { formatNumber, formatPercent, percentileLabel } from "../../values/format/number.ts";
import { formatCount, formatList } from "../../values/plural.ts";
import type { TableInfo } from "../../values/rows.ts";
import { type Explanation, type Finding, mostColumns } from "./explain.ts";

/** Such as "host is host-7, and time is from 2026-05-01 14:05". */
export function inWords(filters: Filter[], table: TableInfo): string {
  const names = [...new Set(filters.map(({ column }) => column))];
  return formatList(
    names.map((name) => {
      const own = filters.filter(({ column }) => column === name);
      const column = requireColumn(table, name);
      const [low, high] = [">=", "<"].map((wanted) => own.find(({ test }) => test === wanted));
      const isTime = isTemporal(column);
      const label = isTime ? zoneLabel(column) : column.unit;
      const words =
        low && high && own.length === 2
          ? `${name} is from ${low.value} ${isTime ? "until" : "to under"} ${high.value}`
          : own.map((filter) => `${name} ${testInWords(filter, isTime)}`).join(" and ");
      return label && own[0].value ? `${words} (${label})` : words;
    }),
  );
}

function testInWords({ test, value }: Filter, isTime: boolean): string {
  if (test === "is null") return "is missing";
  if (test === "is not null") return "is not missing";
  if (test === "=") return `is ${value || "empty"}`;
  if (test === ">=") return isTime ? `is from ${value} on` : `is ${value} or more`;
  if (test === "<") return `is ${isTime ? "before" : "under"} ${value}`;
  return `${filterSigns[test] ?? test} ${value}`;
}

/** Which rows are explained, and what they are set against. */
export function selectionInWords({ cell, source, selection }: Explanation): string {
  const { counts, filters, percentile } = selection;
  if (percentile === null)
    return `No row has a value of ${cell.value}, so there is nothing to explain.`;
  if (filters.length === 0) return "Add a condition that selects the rows to explain.";
  const which = cell.region
    ? `where ${inWords(filters, source)}`
    : `with ${cell.value} ${filters[0].test === ">" ? "above" : "at"} its ${percentileLabel(cell.above)}, ${valueInWords(percentile, { cell, source })}`;
  if (counts.selected === 0) return `There are no rows ${which}.`;
  if (counts.baseline === 0)
    return `All rows are ${cell.region ? "ones " : "those "}${which}, so there are none to set them against.`;
  return `${formatCount(counts.selected, "row")} ${which}, against the other ${formatCount(counts.baseline, "row")}${cell.weight ? `, as ${cell.weight} counts them` : ""}.`;
}

function valueInWords(
  value: number,
  { cell, source }: Pick<Explanation, "cell" | "source">,
): string {
  return withUnit(formatNumber(value), requireColumn(source, cell.value).unit);
}

function withUnit(number: string, unit = ""): string {
  return unit === "%" ? `${number}%` : `${number} ${unit}`.trim();
}

/** What a finding's rows are, without its condition. */
export function findingInWords(finding: Finding, explanation: Explanation): string {
  const { cell, selection } = explanation;
  const [selected, baseline] = sharesOf(finding, explanation).map((share) => formatPercent(share));
  const shares = `This holds for ${selected} of the selected rows, and for ${baseline} of the others.`;
  if (finding.percentileWithout === null) return shares;
  const [without, now] = [finding.percentileWithout, selection.percentile!].map((value) =>
    valueInWords(value, explanation),
  );
  const label = percentileLabel(cell.above);
  return without === now
    ? `${shares} Without such rows, ${label} would still be ${now}.`
    : `${shares} Without such rows, ${label} would be ${without}, not ${now}.`;
}

export function sharesOf({ counts }: Finding, { selection }: Explanation): [number, number] {
  return [counts.selected / selection.counts.selected, counts.baseline / selection.counts.baseline];
}

/** What to make of the findings, or of there being none. Empty if nothing could be compared. */
export function verdictInWords({ selection: { counts }, findings, columns }: Explanation): string {
  if (counts.selected === 0 || counts.baseline === 0) return "";
  if (findings.length > 0) {
    return "These go together with the selected rows. That shows where to look, and is no proof of a cause.";
  }
  if (columns.searched.length === 0) return "The table has no other column to look in.";
  const few =
    counts.selected < 20 ? " So few rows can show only a stark difference: select more." : "";
  return `Nothing sets these rows apart: in ${formatCount(columns.searched.length, "column")}, no difference is both large and more than chance would give.${few}`;
}

/** Sentences on the columns that were not searched. */
export function omissionsInWords({ columns: { restating, beyond } }: Explanation): string[] {
  return [
    restating.length > 0 &&
      `Left out, for only repeating what selected the rows: ${formatList(restating)}.`,
    beyond.length > 0 &&
      `Only the first ${mostColumns} columns were searched, and not those from ${beyond[0]} on.`,
  ].filter((sentence) => sentence !== false);
}
