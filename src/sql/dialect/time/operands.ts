import { literalText } from "../../../syntax/literal-text.ts";
import { rewrite, type Sql, sql } from "../../../syntax/sql.ts";
import { contains, isOperation, type Node, withoutBrackets } from "../../../syntax/tree.ts";
import { writtenTypeOf, isPlainConstant } from "../../../syntax/written-values.ts";
import { readTime, utcText } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { asText, text as textSql } from "../text.ts";
import { asTimestamp, asZoned, byType, hasType, isZonedSql, letValues } from "./building-blocks.ts";
import type { Clock } from "./clock.ts";
import { type TimeType, timeTypeNamed } from "./time-type.ts";

export interface Operand {
  node: Node;
  sql: Sql;
  type: TimeType;
  /** The text of a plain string literal. */
  text?: string;
}

/** Asks DuckDB only where the text does not tell. */
export async function operandOf(node: Node, place: Place): Promise<Operand> {
  const text = literalText(node);
  const known = { node, sql: place.rewritten(node), text };
  if (text !== undefined) return { ...known, type: "text" };
  if (isPlainConstant(node) || node.kind === "star") return { ...known, type: "other" };
  if (isOperation(node, "interval")) return { ...known, type: "interval" };
  const isPick =
    node.kind === "call" && /^(percentile_approx|approx_percentile)$/.test(node.name.value);
  if (isPick && node.args[1] && isPlainConstant(node.args[1])) {
    return { ...known, type: (await operandOf(node.args[0], place)).type };
  }
  const type = writtenTypeOf(withoutBrackets(node)) ?? (await place.typeOf(node));
  if (type !== undefined) return { ...known, type: timeTypeNamed(type) };
  return { ...known, type: isInTableDefinition(place) ? "other" : "unknown" };
}

/** DuckDB allows no lambda in a CHECK, a generated column or an index, and an unknown type needs one. */
function isInTableDefinition({ ancestors }: Place): boolean {
  const owner = ancestors.findLast(({ kind }) => kind === "command" || kind === "query");
  return owner?.kind === "command" && owner.verb === "create" && owner.object !== "macro";
}

/** One at a time, as DuckDB runs one statement at a time. */
export async function operandsOf(nodes: Node[], place: Place): Promise<Operand[]> {
  const operands: Operand[] = [];
  for (const node of nodes) operands.push(await operandOf(node, place));
  return operands;
}

/** The node's text with some of the nodes inside it replaced. */
export function withReplaced(root: Node, replaced: Map<Node, Sql>, place: Place): Sql {
  const holdsOne = (node: Node): boolean => [...replaced.keys()].some((it) => contains(node, it));
  return rewrite(
    root,
    (node) => replaced.get(node) ?? (holdsOne(node) ? undefined : place.rewritten(node)),
  );
}

/** As a TIMESTAMP in UTC. A date, and text without an offset, are on the clock of the zone. */
export function instantOf({ sql: value, type, text }: Operand, clock: Clock): Sql {
  const time = text === undefined ? undefined : readTime(text);
  if (time) return sql`TIMESTAMP ${textSql(utcText(time, clock.zone))}`;
  if (type === "date") return clock.instant(asTimestamp(value));
  if (type !== "text") return asTimestamp(value);
  return letValues("text", [value], (it) => textAsInstant(it, clock, sql`CAST`));
}

export function textAsInstant(text: Sql, clock: Clock, cast: Sql): Sql {
  const asWritten = asTimestamp(sql`${cast}(${text} AS TIMESTAMPTZ)`);
  return sql`CASE WHEN regexp_matches(${text}, ':\\d\\d(\\.\\d+)?\\s*[a-zA-Z+-]')
    THEN ${asWritten} ELSE ${clock.instant(asWritten)} END`;
}

/** As `instantOf`, for a value whose type DuckDB will know only once a macro is called. */
export function anyAsInstant(value: Sql, clock: Clock, cast: Sql = sql`CAST`): Sql {
  return letValues("any", [value], (it) => {
    const plain = sql`${cast}(${it} AS TIMESTAMP)`;
    return sql`CASE WHEN ${hasType(it, "VARCHAR")} THEN ${textAsInstant(asText(it), clock, cast)}
      WHEN ${hasType(it, "DATE")} THEN ${clock.instant(plain)} ELSE ${plain} END`;
  });
}

/** A TIMESTAMPTZ as the zone's clock shows it, and a value of any other type as it is. */
export function onClock({ sql: value, type }: Pick<Operand, "sql" | "type">, clock: Clock): Sql {
  if (type === "zoned") return clock.reading(asTimestamp(value));
  if (type !== "unknown") return value;
  return letValues("any", [value], (it) =>
    byType(isZonedSql(it), clock.reading(sql`TRY_CAST(${it} AS TIMESTAMP)`), it),
  );
}

/** A time as a TIMESTAMP. An offset in text is honoured. */
export function timestampOf({ sql: value, type, text }: Operand, clock: Clock): Sql {
  const time = text === undefined ? undefined : readTime(text);
  if (time) return sql`TIMESTAMP ${textSql(utcText(time, "UTC"))}`;
  const plain = onClock({ sql: value, type }, clock);
  return asTimestamp(type === "text" || type === "unknown" ? asZoned(plain) : plain);
}
