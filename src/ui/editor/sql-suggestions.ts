import { usageOf } from "../../functions/listing.ts";
import { listingOf } from "../../functions/listings.ts";
import type { Signature } from "../../functions/signature.ts";
import { addedFunctions } from "../../sql/dialect/functions.ts";
import { sqlName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Explanation } from "./explanation.ts";

export interface SqlSuggestion {
  label: string;
  /** What is typed for it, if not its label. */
  apply?: string;
  detail?: string;
  /** Higher comes first. */
  boost: number;
  explanation?: Explanation;
}

export interface SqlSuggestions {
  /** Where the text that a suggestion replaces begins. */
  from: number;
  /** Whether the user has begun a name, so that the list may open unasked. */
  prompted: boolean;
  options: SqlSuggestion[];
}

const words = (text: string): string[] => text.trim().split(/\s*,\s*/);

export const keywords = words(`
  SELECT, FROM, WHERE, GROUP BY, ORDER BY, HAVING, QUALIFY, LIMIT, OFFSET, WITH, AS, ON, USING, JOIN,
  LEFT JOIN, INNER JOIN, CROSS JOIN, FULL JOIN, UNION, EXCEPT, INTERSECT, ALL, DISTINCT, FILTER, OVER,
  PARTITION BY, ROLLUP, CUBE, GROUPING SETS, CASE, WHEN, THEN, ELSE, END, AND, OR, NOT, IN, IS,
  BETWEEN, LIKE, ILIKE, EXISTS, CAST, ASC, DESC, INTERVAL, VALUES, CREATE TABLE, INSERT INTO, EXCLUDE,
  WINDOW, ROWS, RANGE, GROUPS, UNBOUNDED, PRECEDING, FOLLOWING, CURRENT ROW, PIVOT, CREATE VIEW,
  CREATE MACRO, AT TIME ZONE, CURRENT_DATE, CURRENT_TIMESTAMP, TIMESTAMPTZ, LATERAL VIEW, RLIKE,
  NULL, TRUE, FALSE`);

/** The most used of DuckDB's own. */
const standardFunctions = words(`
  count, sum, avg, min, max, median, mode, stddev, variance, corr, quantile_cont, quantile_disc,
  approx_quantile, arg_min, arg_max, any_value, list, string_agg, row_number, rank, lag, lead, abs,
  round, floor, ceil, sqrt, ln, log10, exp, greatest, least, coalesce, nullif, upper, lower, length,
  trim, replace, contains, starts_with, split_part, regexp_extract, date_trunc, date_part, date_diff,
  now, strftime, strptime, dayname, year, month, day, hour, minute, epoch, epoch_ms, date_add,
  date_sub, datediff, unnest, range`);

const name = String.raw`"(?:[^"]|"")+"|[\p{L}_][\p{L}\p{N}_]*`;
const names = new RegExp(name, "gu");
const qualifier = new RegExp(String.raw`(${name})\.$`, "u");

/** What may come at a position. Half-typed SQL does not parse, so this goes by the names in it. */
export function suggestSql(
  sql: string,
  position: number,
  tables: TableInfo[],
  signatures: Signature[],
): SqlSuggestions {
  const typed = sql.slice(0, position);
  const line = typed.slice(typed.lastIndexOf("\n") + 1);
  const quoted = line.split('"').length % 2 === 0;
  const begun = (quoted ? /[^"]*$/ : /[\p{L}\p{N}_]*$/u).exec(line)![0];
  const from = position - begun.length;
  const before = typed.slice(0, quoted ? from - 1 : from);
  const mentioned = (sql.match(names) ?? []).map(plain);

  const named = (label: string, detail: string, boost: number): SqlSuggestion => ({
    label,
    apply: quoted ? label.replaceAll('"', '""') : sqlName(label),
    detail,
    boost,
  });
  const columnsOf = (some: TableInfo[]): SqlSuggestion[] =>
    some.flatMap(({ columns }) => columns.map((column) => named(column.name, column.kind, 3)));
  const tableNames = (): SqlSuggestion[] => tables.map((table) => named(table.name, "table", 1));

  function options(): SqlSuggestion[] {
    if (/\b(from|join|into)\s+$/i.test(before)) return tableNames();
    if (/\bas\s+$/i.test(before)) return [];
    const inUse = tables.filter((table) => mentioned.includes(table.name.toLowerCase()));
    const owner = qualifier.exec(before)?.[1];
    if (owner) return columnsOf(inUse.filter((table) => isCalled(table, plain(owner), mentioned)));
    const columns = columnsOf(inUse.length > 0 ? inUse : tables);
    return quoted ? columns : [...columns, ...tableNames(), ...functionsAndKeywords(signatures)];
  }

  // One letter is often an alias, which Enter must not turn into something else.
  const prompted = quoted || qualifier.test(before) || /^\D./.test(begun);
  const distinct = new Map(options().map((option) => [option.label, option]));
  return { from, prompted, options: [...distinct.values()] };
}

function functionsAndKeywords(signatures: Signature[]): SqlSuggestion[] {
  return [
    ...keywords.map((label) => ({ label, boost: 0 })),
    ...standardFunctions.map((label) => ({ label, detail: "(…)", boost: -1 })),
    ...[...addedFunctions.values()].flatMap(({ name: label, usage }) =>
      usage
        ? {
            label,
            detail: usage.slice(label.length),
            boost: -1,
            explanation: explainFunction(label, []),
          }
        : [],
    ),
    ...signatures.map((signature) => ({
      label: signature.name,
      detail: `(${listingOf(signature).parameters.join(", ")})`,
      boost: signature.origin.kind === "user" ? 2 : 0,
      explanation: explainSignature(signature),
    })),
  ];
}

/** What a tooltip says of one of our functions, or of one that we add to DuckDB's. */
export function explainFunction(name: string, signatures: Signature[]): Explanation | undefined {
  const signature = signatures.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (signature) return explainSignature(signature);
  const { usage, description } = addedFunctions.get(name.toLowerCase()) ?? {};
  return usage ? { code: usage, text: description } : undefined;
}

function explainSignature(signature: Signature): Explanation {
  const listing = listingOf(signature);
  return { code: usageOf(listing), text: listing.description };
}

/** Whether this is the table's name, or an alias that follows its name somewhere. */
function isCalled(table: TableInfo, owner: string, mentioned: string[]): boolean {
  const own = table.name.toLowerCase();
  const rest = mentioned.filter((word) => word !== "as");
  return owner === own || rest.some((word, i) => word === own && rest[i + 1] === owner);
}

function plain(name: string): string {
  return (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name).toLowerCase();
}
