import { unquote } from "../../syntax/tokens.ts";
import { type Range, tokensOf } from "../../syntax/tree.ts";
import { cast } from "./cast.ts";
import { sparkText } from "./quote.ts";
import { matchTemplate, refuse } from "./refusal.ts";
import type { TypedSql } from "./typed.ts";
import { fromDuckDb, types } from "./types.ts";

export function literal(node: Range): TypedSql {
  const tokens = tokensOf(node);
  const { kind, text, value } = tokens[tokens.length - 1];
  if (kind === "number") return number(node, text.replaceAll("_", ""));
  if (kind === "word" && value === "null") return { sql: "NULL", type: types.null };
  if (kind === "word" && value !== "default") return { sql: value, type: types.boolean };
  if (!text.startsWith("'")) refuse(node);
  const constant = unquote(text);
  const plain = { sql: sparkText(constant), type: types.text, constant };
  if (tokens.length === 1) return plain;
  if (tokens.length > 2 || tokens[0].kind !== "word") refuse(node);
  return cast(node, plain, fromDuckDb(tokens[0].text));
}

function number(node: Range, sql: string): TypedSql {
  const constant = Number(sql);
  if (/e/i.test(sql)) return { sql, type: types.double, constant };
  if (sql.includes(".") && sql.length <= 38) return { sql, type: types.decimal, constant };
  if (sql.includes(".") || BigInt(sql) >= 2n ** 63n) refuse(node, "has too many digits for Spark.");
  return { sql, type: types.integer, constant };
}

/** `INTERVAL 3 DAY` or `INTERVAL '3 days'`. */
export function interval(node: Range, { constant }: TypedSql): TypedSql {
  const [, unitAfter = ""] = matchTemplate(node, /^interval _( \w+)?$/);
  const [, amount, unit] =
    /^(-?\d+) (year|month|week|day|hour|minute|second)s?$/i.exec(`${constant}${unitAfter}`) ??
    refuse(node);
  return { sql: `INTERVAL ${amount} ${unit.toUpperCase()}`, type: types.interval };
}
