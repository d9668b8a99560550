import { unquote } from "../../syntax/tokens.ts";
import {
  type Case,
  isOperation,
  type Node,
  type Operation,
  type Range,
  tokensOf,
  withoutBrackets,
} from "../../syntax/tree.ts";
import { translateCall } from "./call.ts";
import { cast } from "./cast.ts";
import { interval, literal } from "./literal.ts";
import { operators } from "./operators.ts";
import { translateSubquery } from "./query.ts";
import { sparkText } from "./quote.ts";
import { asSparksJson, matchTemplate, refuse, templateOf } from "./refusal.ts";
import { applyRules } from "./rules.ts";
import { lowerCase } from "./scalar-functions.ts";
import { fieldOf, filterByName, resolveColumn, type SparkScope, struct } from "./scope.ts";
import { rlike } from "./spellings.ts";
import { commonType, asOperand, type TypedSql, unify } from "./typed.ts";
import { fromDuckDb, listOf, types } from "./types.ts";
import { comparable, zonedConstant, zonedOperation } from "./zoned.ts";

export function translateExpression(node: Node, scope: SparkScope): TypedSql {
  switch (node.kind) {
    case "column":
      if (filterByName(scope.input.columns, node.path[0]).length > 0)
        return resolveColumn(node, scope);
      return zonedConstant(node, scope.catalog.zone) ?? resolveColumn(node, scope);
    case "literal":
      return zonedConstant(node, scope.catalog.zone) ?? literal(node);
    case "call":
      return translateCall(node, scope);
    case "case":
      return translateCase(node, scope);
    case "operation":
      return translateOperation(node, scope);
    case "subquery": {
      if (templateOf(node) !== "( _ )") refuse(node, "does not carry over. Write it as a join.");
      const { sql, columns } = translateSubquery(node, scope.catalog);
      return { sql, type: columns[0].type };
    }
    default:
      return refuse(node);
  }
}

export function translateAll(nodes: Node[], scope: SparkScope): TypedSql[] {
  return nodes.map((node) => translateExpression(node, scope));
}

/** For WHERE, HAVING, ON and FILTER. DuckDB also accepts a number as a condition, and Spark does not. */
export function translateCondition(node: Node, scope: SparkScope): TypedSql {
  const condition = translateExpression(node, scope);
  if (condition.type.kind !== "boolean") refuse(node, "must be true or false for Spark.");
  return condition;
}

/** Allows `IN (SELECT ...)`, which Spark answers correctly for NULL only as a condition of WHERE. */
export function translateWhere(node: Node, scope: SparkScope): TypedSql {
  const inner = withoutBrackets(node);
  const [left, right] = inner.children;
  if (isOperation(inner, "and")) {
    const both = [left, right].map((side) => asOperand(translateWhere(side, scope)));
    return { sql: both.join(" AND "), type: types.boolean };
  }
  if (!isOperation(inner, "in") || right.kind !== "subquery")
    return translateCondition(node, scope);
  const value = translateExpression(left, scope);
  const { sql, columns } = translateSubquery(right, scope.catalog);
  if (commonType(inner, [value.type, columns[0].type]).kind === "float") refuse(inner);
  return predicate(`${asOperand(value)} ${negation(inner)}IN ${sql}`);
}

function translateOperation(node: Operation, scope: SparkScope): TypedSql {
  if (node.operator === "in") return translateIn(node, scope);
  if (node.operator.startsWith("->")) refuse(node, asSparksJson);
  if (node.operator === "rlike" || node.operator === "regexp") {
    return predicate(negation(node) + rlike(node, node.children, scope).sql);
  }
  const values = translateAll(node.children, scope);
  const [first, second] = values;
  const zoned = zonedOperation(node, values, scope.catalog.zone);
  if (zoned) return zoned;
  switch (node.operator) {
    case "()":
      return first;
    case "cast": {
      const [, call, suffix] = matchTemplate(node, /^(?:cast \( _ as (.+) \)|_ :: (.+))$/);
      return cast(node, first, fromDuckDb(call ?? suffix));
    }
    case "interval":
      return interval(node, first);
    case "list":
      return list(node, values);
    case "struct": {
      const names = node.children.map(({ start }) => unquote(node.source[start - 2].text));
      return struct(values.map((value, index) => ({ ...value, name: names[index] })));
    }
    case "field":
      return fieldOf(node, first, tokensOf(node).at(-1)!.value);
    case "index":
      matchTemplate(node, /^_ \[ _ \]$/);
      return element(node, first, second);
    case "like":
    case "ilike":
      return like(node, first, second);
  }
  const template = templateOf(node);
  const { args, type, write } = applyRules(
    node,
    operators.get(template) ?? refuse(node),
    comparable(node, values, scope.catalog.zone),
  );
  const negated = template === "- _" && typeof first.constant === "number";
  const constant = negated ? -Number(first.constant) : undefined;
  return { sql: write(...args.map(asOperand)), type, needsBrackets: true, constant };
}

function predicate(sql: string): TypedSql {
  return { sql, type: types.boolean, needsBrackets: true };
}

function negation(node: Range): string {
  return templateOf(node).startsWith("_ not ") ? "NOT " : "";
}

function translateIn(node: Operation, scope: SparkScope): TypedSql {
  const [left, right] = node.children;
  if (right.kind === "subquery") refuse(node, "carries over only as a condition of WHERE.");
  if (!isOperation(right, "row") && !isOperation(right, "()")) refuse(node);
  const given = translateAll([left, ...right.children], scope);
  const [value, ...choices] = applyRules(node, [["common...", types.boolean, ""]], given).args;
  return predicate(
    `${asOperand(value)} ${negation(node)}IN (${choices.map(asOperand).join(", ")})`,
  );
}

/** A backslash in a pattern is literal in DuckDB and an escape in Spark, so it is doubled. */
function like(node: Operation, text: TypedSql, { constant }: TypedSql): TypedSql {
  matchTemplate(node, /^_ (not )?i?like _$/);
  if (text.type.kind !== "text" || typeof constant !== "string") refuse(node);
  const sides = [asOperand(text), sparkText(constant.replaceAll("\\", "\\\\"))];
  return predicate(
    (node.operator === "ilike" ? sides.map(lowerCase) : sides).join(` ${negation(node)}LIKE `),
  );
}

export function list(node: Range, items: TypedSql[]): TypedSql {
  const { values, type } = unify(node, items);
  if (type.kind === "null") refuse(node, "has no type on Spark.");
  const constants = values.map(({ constant }) => constant);
  return {
    sql: `array(${values.map(({ sql }) => sql).join(", ")})`,
    type: listOf(type),
    constant: constants.every((item) => typeof item === "number") ? constants : undefined,
  };
}

/** DuckDB counts from 1, or back from -1, and gives NULL outside the list. */
function element(node: Range, whole: TypedSql, index: TypedSql): TypedSql {
  if (typeof index.constant === "string") return fieldOf(node, whole, index.constant.toLowerCase());
  if (whole.type.kind !== "list" || index.type.kind !== "integer") refuse(node);
  const place = index.constant ? index.sql : `CAST(nullif(${index.sql}, 0) AS INT)`;
  return { sql: `try_element_at(${whole.sql}, ${place})`, type: whole.type.element };
}

export function equality(node: Range, sides: TypedSql[]): string {
  const { args, write } = applyRules(node, operators.get("_ = _")!, sides);
  return write(...args.map(asOperand));
}

function translateCase(node: Case, scope: SparkScope): TypedSql {
  const { subject, branches, otherwise } = node;
  const conditions = branches.map(({ when }) => {
    if (!subject) return translateCondition(when, scope).sql;
    return equality(node, translateAll([subject, when], scope));
  });
  const outcomes = [...branches.map(({ then }) => then), ...(otherwise ? [otherwise] : [])];
  const { values, type } = unify(node, translateAll(outcomes, scope));
  const arms = values.map(({ sql }, i) =>
    i < conditions.length ? `WHEN ${conditions[i]} THEN ${sql}` : `ELSE ${sql}`,
  );
  return { sql: `CASE ${arms.join(" ")} END`, type };
}
