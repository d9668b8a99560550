/**
 * Ways to make other rows from a table's own. Answer keys name them, so what one gives for a seed
 * must never change: add another instead.
 */
import { isNumeric } from "../../values/columns.ts";
import { isLabel } from "../../values/format/value.ts";
import { quoteName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";

export const recipeNames = ["fewer", "closer", "handful", "larger", "longer"] as const;

export interface Variation {
  recipe: (typeof recipeNames)[number];
  seed: number;
  /** A table's name in lower case or, with `inline`, the text of a source such as `range(9)`. */
  table: string;
  inline?: boolean;
  /** The same rows backwards, to find out whether their order matters. Never in a key. */
  reversed?: true;
}

/** A larger table is thinned first, to keep a check quick. */
const mostRows = 200_000;
const handful = 20;

interface Recipe {
  /** A condition on the row number `foldbook_n`. */
  keeps?(seed: number, rowCount: number): string;
  /** A column's new value, if it has one. */
  value?(column: ColumnInfo, seed: number): string | false;
}

const recipes: Record<Variation["recipe"], Recipe> = {
  // Two thirds of the rows. Seeds 3k, 3k + 1 and 3k + 2 leave each row out once.
  fewer: {
    keeps: (seed) =>
      `(foldbook_n + ${scramble("foldbook_n // 3", Math.floor(seed / 3))} + ${seed}) % 3 > 0`,
  },
  // Numbers move towards a low or a high one of their own, so they stay within their range.
  closer: {
    value(column, seed) {
      const name = quoteName(column.name);
      const centre = `(SELECT quantile_disc(${name}, ${seed % 2 ? 0.9 : 0.1})::DOUBLE FROM foldbook_rows)`;
      const share = (55 + (seed % 5) * 4) / 100;
      return (
        isMeasured(column) && asOwnType(column, `${centre} + (${name} - ${centre}) * ${share}`)
      );
    },
  },
  handful: {
    keeps: (seed, rowCount) =>
      `${scramble("foldbook_n", seed)} % ${Math.max(2, Math.ceil(rowCount / handful))} = 0`,
  },
  larger: {
    value: (column, seed) =>
      isMeasured(column) &&
      asOwnType(column, `${quoteName(column.name)}::DOUBLE * 2 + ${seed + 1}`),
  },
  longer: {
    value: ({ name, type }, seed) =>
      type === "VARCHAR" && `${quoteName(name)} || repeat('x', ${1 + (seed % 4)})`,
  },
};

/** A query for the table's varied rows, with the same columns and types, in the same order. */
export function variedRowsSql(table: TableInfo, { recipe, seed, reversed }: Variation): string {
  const { keeps, value } = recipes[recipe];
  const step = Math.max(1, Math.ceil(table.rowCount / mostRows));
  const items = table.columns.map((column) => {
    const name = quoteName(column.name);
    return `${value?.(column, seed) || name} AS ${name}`;
  });
  return `WITH foldbook_rows AS (
      SELECT *, foldbook_place // ${step} AS foldbook_n
      FROM (SELECT *, row_number() OVER () - 1 AS foldbook_place FROM ${quoteName(table.name)})
      WHERE foldbook_place % ${step} = 0)
    SELECT ${items.join(", ")} FROM foldbook_rows
    WHERE ${keeps?.(seed, table.rowCount / step) ?? true} ORDER BY foldbook_n ${reversed ? "DESC" : ""}`;
}

function isMeasured(column: ColumnInfo): boolean {
  return isNumeric(column) && !isLabel(column);
}

function asOwnType({ name, type }: ColumnInfo, value: string): string {
  return `coalesce(TRY_CAST(${value} AS ${type}), ${quoteName(name)})`;
}

/** Plain arithmetic, because DuckDB's `hash` may change with its version. */
function scramble(number: string, seed: number): string {
  const mixed = `((${number} + ${7919 * (seed + 1)}) * 48271 % 2147483647)`;
  return `(${mixed} * ${mixed} % 2147483647)`;
}
