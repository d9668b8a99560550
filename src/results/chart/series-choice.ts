/** Chooses the few series that a chart has room for. */
import { builtInsOnly } from "../../engine/engine.ts";
import { isNumeric } from "../../values/columns.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatList } from "../../values/plural.ts";
import { quoteText } from "../../values/quote.ts";
import type { ColumnInfo, Value } from "../../values/rows.ts";
import { maxSeries } from "../figure/colors.ts";
import { groupName } from "../group-name.ts";
import type { ChartRequest, Series, SeriesChoice, SeriesOrder } from "./chart-kind.ts";
import { isOrdered } from "./columns.ts";

const maxPanels = 12;
const mostOffered = 1000;

export function roomForSeries(inPanels: boolean): number {
  return inPanels ? maxPanels : maxSeries;
}

/** The rows that make series, and what ranks them. */
interface Ranking {
  /** What follows FROM. */
  rows: string;
  /** The keys, each with its name in `rows`. */
  keys: { column: ColumnInfo; name: string }[];
  /** A number of each row, and its label. */
  value: string;
  measure: string;
}

export interface ChosenSeries {
  series: SeriesChoice;
  /** A row's index among the shown series, or NULL. */
  indexSql: string;
  omissions: string[];
}

const singleSeries: SeriesChoice = {
  keys: [],
  shown: [{ name: "", values: [] }],
  first: 0,
  offered: [],
  order: "highest",
  measure: "",
  inPanels: false,
};

export function seriesOrderWords(measure: string): Record<SeriesOrder, string> {
  return { highest: `highest ${measure}`, lowest: `lowest ${measure}`, size: "most points" };
}

/** Those that the settings name or else the worst, however few points they have. */
export async function chooseSeries(request: ChartRequest, ranking: Ranking): Promise<ChosenSeries> {
  if (ranking.keys.length === 0) return { series: singleSeries, indexSql: "0", omissions: [] };
  const { series: wanted, panels: inPanels = false } = request.settings;
  const { measure } = ranking;
  const keys = ranking.keys.map(({ column }) => column);
  // The share within a threshold is the one measure that is worse when it is lower.
  const worst = measure === "share_within" ? "lowest" : "highest";
  const order = typeof wanted === "string" ? wanted : worst;
  const { rows } = await request.engine.query(rankedSql(ranking, order), builtInsOnly);
  const total = Number(rows[0]?.at(-1) ?? 0);
  const ranked = rows.map((row) => {
    const values = row.slice(0, keys.length);
    return { name: groupName(keys, values), values, texts: row.slice(keys.length, -1) };
  });

  const names = Array.isArray(wanted) ? wanted : [];
  const named = ranked.filter(({ name }) => names.includes(name));
  const kept = (named.length > 0 ? named : ranked).slice(0, roomForSeries(inPanels));
  // Panels are read in order, so the worst comes first. Colours stay with their names.
  const shown = inPanels ? kept : [...kept].sort((a, b) => byName(keys[0], a, b));

  const omissions: string[] = [];
  if (shown.length < total) {
    const how = order === "size" ? "" : ", at one point or on average";
    const which =
      named.length === shown.length
        ? "those chosen"
        : `those${named.length > 0 ? " chosen" : ""} with the ${seriesOrderWords(measure)[order]}${how}`;
    omissions.push(`Showing ${shown.length} of ${formatNumber(total)} series: ${which}.`);
  }
  const missing = names.filter((name) => !named.some((series) => series.name === name));
  if (missing.length > 0) omissions.push(`Chosen, but not found: ${formatList(missing)}.`);

  const cases = shown.map(({ texts }, index) => {
    const tests = ranking.keys.map((key, at) => isSql(key, texts[at]));
    return `WHEN ${tests.join(" AND ")} THEN ${index}`;
  });
  return {
    series: {
      ...{ keys, order, measure, inPanels },
      shown: shown.map(({ name, values }) => ({ name, values })),
      first: Math.max(0, shown.indexOf(kept[0])),
      offered: ranked.map(({ name }) => name),
    },
    indexSql: cases.length > 0 ? `CASE ${cases.join(" ")} END` : "NULL::INTEGER",
    omissions,
  };
}

/** A series is as bad as the worse of two ranks, so that neither a spike nor steady slowness hides. */
function rankedSql({ rows, keys, value }: Ranking, order: SeriesOrder): string {
  const names = keys.map(({ name }) => name).join(", ");
  const direction = `${order === "lowest" ? "ASC" : "DESC"} NULLS LAST`;
  const [extreme, usual] = [
    order === "lowest" ? `min(${value})` : `max(${value})`,
    `avg(${value})`,
  ];
  const rankBy = (score: string): string => `rank() OVER (ORDER BY ${score} ${direction})`;
  const first = order === "size" ? "count(*) DESC" : `least(${rankBy(extreme)}, ${rankBy(usual)})`;
  return `SELECT ${names}, ${keys.map(({ name }) => `CAST(${name} AS VARCHAR)`).join(", ")}, count(*) OVER ()
    FROM ${rows} GROUP BY ${names}
    ORDER BY ${first}, ${extreme} ${direction}, ${names} LIMIT ${mostOffered}`;
}

function isSql({ column, name }: Ranking["keys"][number], text: Value): string {
  if (text === null) return `${name} IS NULL`;
  const literal = quoteText(String(text));
  if (isOrdered(column)) return `${name} = CAST(${literal} AS ${column.type})`;
  return `CAST(${name} AS VARCHAR) = ${literal}`;
}

/** Numbers go by their values, as their names would ignore signs and decimals. */
function byName(key: ColumnInfo, a: Series, b: Series): number {
  const areNumbers = isNumeric(key) && a.values[0] !== null && b.values[0] !== null;
  return (
    (areNumbers && Number(a.values[0]) - Number(b.values[0])) ||
    a.name.localeCompare(b.name, "en", { numeric: true })
  );
}
