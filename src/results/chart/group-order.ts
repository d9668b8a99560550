/** The orders that a chart's groups can be put in: their words, and their SQL. */
import { numbered, numberedColumn } from "../result-sql.ts";
import type { ChartRequest, GroupOrder, Measured } from "./chart-kind.ts";

/** Each order's label in the menu, and the words for the groups that come first in it. */
export function orderWords(
  measured: Measured,
): Record<GroupOrder, { label: string; first: string }> {
  const [middle, tail] = [measured.lead, -1].map((index) => measured.measures.at(index)!.label);
  return {
    largest: { label: `Highest ${middle}`, first: `those with the highest ${middle}` },
    smallest: { label: `Lowest ${middle}`, first: `those with the lowest ${middle}` },
    tail: { label: `Highest ${tail}`, first: `those with the highest ${tail}` },
    size: { label: "Most rows", first: "those with the most rows" },
    key: { label: "By name", first: "the first by name" },
    result: { label: "As in the result", first: "the first in the result" },
  };
}

/** The orders for the menu. It leaves out those that add nothing here, unless one is the chosen one. */
export function orderOptions(
  measured: Measured,
  chosen: GroupOrder,
  isGrouped: boolean,
): { value: GroupOrder; label: string }[] {
  const words = orderWords(measured);
  const needless: GroupOrder[] = [isGrouped ? "result" : "size"];
  if (measured.lead === measured.measures.length - 1) needless.push("tail");
  return (Object.keys(words) as GroupOrder[])
    .filter((order) => order === chosen || !needless.includes(order))
    .map((order) => ({ value: order, label: words[order].label }));
}

/** For the ORDER BY of a query that calls `chartSource` by the name `drawn`. */
export function orderSql(request: ChartRequest, measured: Measured): string {
  const { table, keys, settings, roles } = request;
  const [lead, tail] = [`v${measured.lead}`, `v${measured.measures.length - 1}`];
  // A Group by cell counts each group's rows right after its keys.
  const counted = roles && table.columns.at(roles.keys.length);
  const size = counted ? numberedColumn(table, counted.name) : "0";
  const terms = {
    largest: [`${lead} DESC NULLS LAST`, `${tail} DESC NULLS LAST`],
    smallest: [`${lead} NULLS LAST`, `${tail} NULLS LAST`],
    tail: [`${tail} DESC NULLS LAST`],
    size: [`(SELECT ${size} FROM ${numbered(table)} WHERE result.id = drawn.id) DESC`],
    key: keys.map((_, index) => `k${index} NULLS LAST`),
    result: [],
  };
  return [...terms[settings.order], "id"].join(", ");
}
