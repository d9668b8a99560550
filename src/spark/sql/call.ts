import { translateTimeCall, truncateZoned } from "./time-functions.ts";
import { type Call, type Node, tokensOf } from "../../syntax/tree.ts";
import {
  aggregateFunctions,
  type AggregateWriter,
  rankingFunctions,
} from "./aggregate-functions.ts";
import { list, translateAll, translateCondition } from "./expression.ts";
import { translateWindow, windowOf } from "./order.ts";
import { sparkName } from "./quote.ts";
import { asSparksJson, matchTemplate, refuse } from "./refusal.ts";
import { applyRules, type Rule } from "./rules.ts";
import { scalarFunctions, type ScalarWriter, timeParts } from "./scalar-functions.ts";
import type { SparkScope } from "./scope.ts";
import { translateSpelling } from "./spellings.ts";
import type { TypedSql } from "./typed.ts";
import { types } from "./types.ts";
import { onClock } from "./zoned.ts";

const plainCall =
  /^(system \. main \. )?\S+ \( (distinct )?(_( , _)* )?\)( filter \( (where )?_ \))?( over _)?$/;

export function translateCall(node: Call, scope: SparkScope): TypedSql {
  const name = node.name.value;
  const args = (): TypedSql[] => translateAll(node.args, scope);
  const local = (value: TypedSql): TypedSql => onClock(value, scope.catalog.zone);
  const script = node.isDuckDb ? undefined : scope.catalog.script(name);
  if (!script && name === "extract") {
    const [, part] = matchTemplate(node, /^extract \( '?(\w+)'? from _ \)$/);
    return scalar(node, timeParts.get(part.toLowerCase()), args().map(local));
  }
  if (script?.signature.ordered && !(node.over && windowOf(node.over, scope).orderBy.length > 0)) {
    refuse(
      node,
      "depends on the order of its rows, which Spark keeps only in a window with an ORDER BY.",
    );
  }
  if (node.orderBy.length > 0) refuse(node, "sorts its rows, which Spark does not do for it.");
  matchTemplate(node, plainCall);

  if (script) {
    const { signature, type } = script;
    // The prefix avoids a clash with Spark's built-in functions.
    const target = sparkName(`foldbook_${signature.name}`);
    const parameters = node.args.map(() => "any").join(" ");
    const rules: Rule<string>[] = [[parameters, type, target]];
    return signature.form === "udf" ? scalar(node, rules, args()) : aggregate(node, rules, scope);
  }

  if (name === "collect_list" && scope.inAnyOrder !== node) {
    refuse(node, "has its items in no set order on Spark. Put sort_array(…) around it.");
  }
  const folding = aggregateFunctions.get(name) ?? rankingFunctions.get(name);
  if (folding) return aggregate(node, folding, scope);
  if (node.over || node.filter || node.distinct) refuse(node);
  const spelling = translateSpelling(node, scope);
  if (spelling) return spelling;
  if (name.startsWith("json")) refuse(node, asSparksJson);
  if (name === "list_value") return list(node, args());
  if (name === "date_trunc" || name === "date_part") {
    const [{ constant }, ...time] = args();
    const part = String(constant).toLowerCase();
    if (name === "date_part") return scalar(node, timeParts.get(part), time.map(local));
    if (time[0].type.kind === "zoned")
      return truncateZoned(node, part, time[0], scope.catalog.zone);
    return scalar(node, truncation(part), time);
  }
  if (timeParts.has(name)) return scalar(node, timeParts.get(name), args().map(local));
  const ofTime = translateTimeCall(node, scope);
  if (ofTime) return ofTime;
  const rules =
    scalarFunctions.get(name) ??
    refuse(node, `calls ${name}, which Spark lacks or may compute differently.`);
  return scalar(node, rules, args());
}

function scalar(node: Call, rules: Rule<ScalarWriter>[] | undefined, given: TypedSql[]): TypedSql {
  const { args, type, write } = applyRules(node, rules ?? refuse(node), given);
  const texts = args.map(({ sql }) => sql);
  const sql = typeof write === "string" ? `${write}(${texts.join(", ")})` : write(...texts);
  const passesInteger = args.some((arg) => arg.type.kind === "integer");
  return passesInteger ? { sql, type } : widened({ sql, type });
}

/** Where DuckDB counts in BIGINT, as for a year or a rank, Spark has INT, whose products overflow. */
function widened({ sql, type }: TypedSql): TypedSql {
  return { sql: type === types.integer ? `CAST(${sql} AS BIGINT)` : sql, type };
}

/** For a day or a longer unit, DuckDB's `date_trunc` gives a DATE. */
function truncation(part: string): Rule<ScalarWriter>[] | undefined {
  const start = (time: string): string => `date_trunc('${part}', ${time})`;
  if (["second", "minute", "hour"].includes(part)) return [["time", types.timestamp, start]];
  if (!["day", "week", "month", "quarter", "year"].includes(part)) return undefined;
  return [["time", types.date, (time) => `CAST(${start(time)} AS DATE)`]];
}

function aggregate(node: Call, rules: Rule<AggregateWriter>[], outer: SparkScope): TypedSql {
  const scope = node.over ? outer : { ...outer, inHaving: false };
  const countsRows = rules === aggregateFunctions.get("count") && node.args.every(isBareStar);
  const given = countsRows ? [{ sql: "*", type: types.integer }] : translateAll(node.args, scope);
  const { args, type, write } = applyRules(node, rules, given);

  if (node.over && (node.distinct || node.filter)) {
    refuse(node, "has DISTINCT or FILTER over a window, which Spark does not take.");
  }
  const isRanking = rules === rankingFunctions.get(node.name.value);
  if (isRanking) {
    const window = windowOf(node.over ?? refuse(node), scope);
    if (window.orderBy.length === 0 || window.frame) {
      refuse(node, "needs a window with an ORDER BY and no frame on Spark.");
    }
  }
  const inside = `${node.distinct ? "DISTINCT " : ""}${args.map(({ sql }) => sql).join(", ")}`;
  const filter = node.filter ? ` FILTER (WHERE ${translateCondition(node.filter, scope).sql})` : "";
  const over = node.over ? ` OVER (${translateWindow(node.over, scope)})` : "";
  const fold = (name: string, ...more: string[]): string =>
    `${name}(${[inside, ...more].join(", ")})${filter}${over}`;
  const result = { sql: typeof write === "string" ? fold(write) : write(fold), type };
  return isRanking ? widened(result) : result;
}

function isBareStar(node: Node): boolean {
  return node.kind === "star" && tokensOf(node).length === 1;
}
