/** What `values/format/` writes on screen, as SQL, so that a search reaches rows that never load. */
import { isNumeric } from "../values/columns.ts";
import { exactDigits } from "../values/decimal.ts";
import { type NumberStyle, plainSizes } from "../values/format/number.ts";
import { byteUnits } from "../values/format/units.ts";
import { mostItems } from "../values/format/value.ts";
import { quoteText } from "../values/quote.ts";
import {
  columnKindOf,
  itemTypeOf,
  parseType,
  type ScalarType,
  type SqlType,
} from "../values/sql-type.ts";
import type { ColumnLook } from "./column-looks.ts";

const itemStyle: NumberStyle = { decimals: 0, digits: 4, grouped: false };

/**
 * The text of a column's cells, in which `name` stands for the column. A time comes in full ISO
 * form, as above the table, and long text is not cut.
 */
export function shownTextSql({ column, style }: ColumnLook, name: string): string {
  const type = parseType(column.type);
  if (!isNumeric(column)) return valueSql(name, type, 0);
  return `${numberSql(name, type as ScalarType, style)} || '${column.unit === "%" ? "%" : ""}'`;
}

/** As `formatValue`. `depth` keeps the names of nested lambdas apart. */
function valueSql(value: string, type: SqlType, depth: number): string {
  const partSql = (part: string, partType: SqlType): string =>
    `coalesce(${valueSql(part, partType, depth + 1)}, 'NULL')`;
  if (type.kind === "list" || type.kind === "map") {
    const list = type.kind === "map" ? `map_entries(${value})` : value;
    const item = `item${depth}`;
    const items = `list_transform(${list}[1:${mostItems}], ${item} -> ${partSql(item, itemTypeOf(type)!)})`;
    const joined = `coalesce(list_aggregate(${items}, 'string_agg', ', '), '')`;
    const end = `CASE WHEN len(${list}) > ${mostItems} THEN ', …]' ELSE ']' END`;
    return unlessNull(value, `'[' || ${joined} || ${end}`);
  }
  if (type.kind === "struct") {
    const fields = type.fields.map(
      (field, index) =>
        `${quoteText(`${field.name}: `)} || ${partSql(`struct_extract_at(${value}, ${index + 1})`, field.type)}`,
    );
    return unlessNull(value, `'{' || concat_ws(', ', ${fields.join(", ")}) || '}'`);
  }
  if (type.kind === "binary") return `'BLOB, ' || ${bytesSql(`octet_length(${value})`)}`;
  if (["integer", "number"].includes(columnKindOf(type))) return numberSql(value, type, itemStyle);
  const text = `CAST(${value} AS VARCHAR)`;
  if (type.kind !== "timestamp") return text;
  return String.raw`replace(regexp_replace(${text}, ' (\d)', 'T\1'), '+00', 'Z')`;
}

function unlessNull(value: string, text: string): string {
  return `CASE WHEN ${value} IS NOT NULL THEN ${text} END`;
}

/** As `formatBytes`. */
function bytesSql(count: string): string {
  const branches = byteUnits.map((unit, power) => {
    const size = `(${count} / 1e${3 * power})`;
    const text = roundedSql(size, `CAST(${size} AS VARCHAR)`, { ...itemStyle, digits: 3 }, 0.1);
    return `WHEN ${size} < 999.5 THEN ${text} || ' ${unit}'`;
  });
  return `CASE ${branches.join(" ")} END`;
}

/** As `formatInStyle`. */
function numberSql(value: string, type: ScalarType, style: NumberStyle): string {
  const text = `CAST(${value} AS VARCHAR)`;
  const grouped = (plain: string): string => (style.grouped ? groupedSql(plain) : plain);
  const zeros = "0".repeat(style.decimals);
  if (columnKindOf(type) === "integer") return grouped(`${text} || '${zeros && `.${zeros}`}'`);

  if (type.kind === "float") {
    const double = numberSql("shortest", { kind: "double", name: "DOUBLE" }, style);
    return letSql("shortest", shortestFloatSql(value), double);
  }

  // By way of its text, a DECIMAL becomes the same double that the page reads.
  const number = type.kind === "double" ? value : `CAST(${text} AS DOUBLE)`;
  const significant = String.raw`ltrim(regexp_replace(regexp_replace(${text}, '\.?0*$', ''), '\D', '', 'g'), '0')`;
  const inFull = String.raw`regexp_replace(${text}, '^(-?)\.', '\10.') || '${zeros}'`;
  const longDecimal = `WHEN length(${significant}) > ${exactDigits} THEN ${trimmedSql(inFull, style.decimals)}`;
  return grouped(`CASE
    ${type.digits && type.digits.precision > exactDigits ? longDecimal : ""}
    WHEN ${number} = 0 OR abs(${number}) BETWEEN ${plainSizes.least.toExponential()} AND ${plainSizes.most}
      THEN ${roundedSql(number, text, style, plainSizes.least)}
    WHEN isnan(${number}) THEN 'NaN'
    WHEN isinf(${number}) THEN replace(${text}, 'inf', '∞')
    ELSE ${exponentSql(number)} END`);
}

/**
 * Rounds the number's shortest text, as `Intl` does: 1.005 gives 1.01. A DECIMAL's scale must be a
 * constant, so there is a branch for each order of magnitude down to `least`.
 */
function roundedSql(
  number: string,
  text: string,
  { decimals, digits }: NumberStyle,
  least: number,
): string {
  const rounded = (scale: number): string => {
    const cast = (precision: number): string =>
      `CAST(CAST(${text} AS DECIMAL(${precision}, ${scale})) AS VARCHAR)`;
    // Up to 18 digits, a DECIMAL is many times faster.
    const fixed = `CASE WHEN abs(${number}) < 1e${17 - scale} THEN ${cast(18)} ELSE ${cast(38)} END`;
    return scale === decimals ? fixed : trimmedSql(fixed, decimals);
  };
  const branches = [];
  let scale = decimals;
  for (; 10 ** (digits - 1 - scale) > least * 2; scale++) {
    branches.push(`WHEN abs(${number}) >= 1e${digits - 1 - scale} THEN ${rounded(scale)}`);
  }
  return branches.length > 0
    ? `CASE ${branches.join(" ")} ELSE ${rounded(scale)} END`
    : rounded(scale);
}

/** Text with a decimal point, without the zeros that end it beyond `decimals` places. */
function trimmedSql(text: string, decimals: number): string {
  return String.raw`rtrim(regexp_replace(${text}, '(\.\d{${decimals}}\d*?)0*$', '\1'), '.')`;
}

/** `printf` rounds an exact tie to the even digit and JavaScript rounds it up, so a tie is nudged. */
function exponentSql(number: string): string {
  const isTie = String.raw`regexp_matches(printf('%.25e', ${number}), '\.\d{3}50+e')`;
  const text = `printf('%.3e', ${number} * CASE WHEN ${isTie} THEN 1.000001e0 ELSE 1e0 END)`;
  return String.raw`regexp_replace(${text}, '\.?0*e\+?(-?)0*', 'e\1')`;
}

function groupedSql(text: string): string {
  const whole = String.raw`regexp_extract(plain, '^-?\d*')`;
  const withCommas = String.raw`reverse(regexp_replace(reverse(${whole}), '(\d{3})\B', '\1,', 'g'))`;
  return letSql("plain", text, `${withCommas} || ltrim(plain, '-0123456789')`);
}

/** The double that the page reads for a FLOAT: 0.1, and not 0.10000000149011612. */
function shortestFloatSql(float: string): string {
  const branches = [5, 6, 7, 8].map((decimals) => {
    const short = `CAST(printf('%.${decimals}e', ${float}) AS DOUBLE)`;
    return `WHEN TRY_CAST(${short} AS FLOAT) = ${float} THEN ${short}`;
  });
  return `CASE ${branches.join(" ")} END`;
}

/** Works out `value` once, for a `body` that calls it `name`. */
function letSql(name: string, value: string, body: string): string {
  return `list_transform([${value}], ${name} -> ${body})[1]`;
}
