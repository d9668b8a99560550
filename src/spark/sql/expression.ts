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
import { matchShape, refuse, shapeOf } from "./refusal.ts";
import { applyRules } from "./rules.ts";
import { lowerCase } from "./scalar-functions.ts";
import { fieldOf, resolveColumn, type Scope, struct } from "./scope.ts";
import { commonType, operand, type Typed, unify } from "./typed.ts";
import { fromDuckDb, listOf, types } from "./types.ts";

export function translateExpression(node: Node, scope: Scope): Typed {
  switch (node.kind) {
    case "column":
      return resolveColumn(node, scope);
    case "literal":
      return literal(node);
    case "call":
      return translateCall(node, scope);
    case "case":
      return translateCase(node, scope);
    case "operation":
      return translateOperation(node, scope);
    case "subquery": {
      if (shapeOf(node) !== "( _ )") refuse(node, "does not carry over. Write it as a join.");
      const { sql, columns } = translateSubquery(node, scope.catalog);
      return { sql, type: columns[0].type };
    }
    default:
      return refuse(node);
  }
}

/** For WHERE, HAVING, ON and FILTER. DuckDB would take a number too. */
export function translateCondition(node: Node, scope: Scope): Typed {
  const condition = translateExpression(node, scope);
  if (condition.type.kind !== "boolean") refuse(node, "must be true or false for Spark.");
  return condition;
}

/** Only here does Spark give `IN (SELECT ...)` its right answer for a NULL. */
export function translateWhere(node: Node, scope: Scope): Typed {
  const inner = withoutBrackets(node);
  const [left, right] = inner.children;
  if (isOperation(inner, "and")) {
    const both = [left, right].map((side) => operand(translateWhere(side, scope)));
    return { sql: both.join(" AND "), type: types.boolean };
  }
  if (!isOperation(inner, "in") || right.kind !== "subquery")
    return translateCondition(node, scope);
  const value = translateExpression(left, scope);
  const { sql, columns } = translateSubquery(right, scope.catalog);
  if (commonType(inner, [value.type, columns[0].type]).kind === "float") refuse(inner);
  return test(`${operand(value)} ${negation(inner)}IN ${sql}`);
}

function translateOperation(node: Operation, scope: Scope): Typed {
  if (node.operator === "in") return translateIn(node, scope);
  const values = node.children.map((child) => translateExpression(child, scope));
  const [first, second] = values;
  switch (node.operator) {
    case "()":
      return first;
    case "cast": {
      const [, call, suffix] = matchShape(node, /^(?:cast \( _ as (.+) \)|_ :: (.+))$/);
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
      matchShape(node, /^_ \[ _ \]$/);
      return element(node, first, second);
    case "like":
    case "ilike":
      return like(node, first, second);
  }
  const shape = shapeOf(node);
  const { args, type, write } = applyRules(node, operators.get(shape) ?? refuse(node), values);
  const negated = shape === "- _" && typeof first.constant === "number";
  const constant = negated ? -Number(first.constant) : undefined;
  return { sql: write(...args.map(operand)), type, loose: true, constant };
}

function test(sql: string): Typed {
  return { sql, type: types.boolean, loose: true };
}

function negation(node: Range): string {
  return shapeOf(node).startsWith("_ not ") ? "NOT " : "";
}

function translateIn(node: Operation, scope: Scope): Typed {
  const [left, right] = node.children;
  if (right.kind === "subquery") refuse(node, "carries over only as a condition of WHERE.");
  if (!isOperation(right, "row") && !isOperation(right, "()")) refuse(node);
  const given = [left, ...right.children].map((child) => translateExpression(child, scope));
  const [value, ...choices] = applyRules(node, [["alike...", types.boolean, ""]], given).args;
  return test(`${operand(value)} ${negation(node)}IN (${choices.map(operand).join(", ")})`);
}

/** To DuckDB, a backslash in a pattern is a backslash. */
function like(node: Operation, text: Typed, { constant }: Typed): Typed {
  matchShape(node, /^_ (not )?i?like _$/);
  if (text.type.kind !== "text" || typeof constant !== "string") refuse(node);
  const sides = [operand(text), sparkText(constant.replaceAll("\\", "\\\\"))];
  return test(
    (node.operator === "ilike" ? sides.map(lowerCase) : sides).join(` ${negation(node)}LIKE `),
  );
}

export function list(node: Range, items: Typed[]): Typed {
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
function element(node: Range, whole: Typed, index: Typed): Typed {
  if (typeof index.constant === "string") return fieldOf(node, whole, index.constant.toLowerCase());
  if (whole.type.kind !== "list" || index.type.kind !== "integer") refuse(node);
  const place = index.constant ? index.sql : `CAST(nullif(${index.sql}, 0) AS INT)`;
  return { sql: `try_element_at(${whole.sql}, ${place})`, type: whole.type.element };
}

function translateCase(node: Case, scope: Scope): Typed {
  const value = (part: Node): Typed => translateExpression(part, scope);
  const { subject, branches, otherwise } = node;
  const conditions = branches.map(({ when }) => {
    if (!subject) return translateCondition(when, scope).sql;
    const { args, write } = applyRules(node, operators.get("_ = _")!, [subject, when].map(value));
    return write(...args.map(operand));
  });
  const outcomes = [...branches.map(({ then }) => then), ...(otherwise ? [otherwise] : [])];
  const { values, type } = unify(node, outcomes.map(value));
  const arms = values.map(({ sql }, i) =>
    i < conditions.length ? `WHEN ${conditions[i]} THEN ${sql}` : `ELSE ${sql}`,
  );
  return { sql: `CASE ${arms.join(" ")} END`, type };
}
