import type { Overload } from "../../syntax/definition.ts";
import { parseStatement } from "../../syntax/parse.ts";
import { freeColumns, qualifierOf, sourcesOf, toSelect } from "../../syntax/select.ts";
import { filterAndOver, name, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import {
  allNodes,
  type Call,
  contains,
  isOperation,
  localNodes,
  type Node,
  ownTokens,
  pathTo,
  tokensOf,
} from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import { clocks } from "../stage/duckdb-functions.ts";
import { nameOf, refusal } from "../stage/functions.ts";
import { fieldsOf } from "../stage/normalize.ts";
import { bodyAt, placedAt } from "./body.ts";
import type { Stored } from "./store.ts";
import type { Uses } from "./uses.ts";

/** What the call at the end of `path` stands for. An expression comes with the brackets that it needs. */
export function macroBody(path: Node[], macro: Stored, uses: Uses): Sql {
  const call = path.at(-1) as Call;
  const { overload, given } = chooseOverload(call, macro);
  const plain = macro.isTableMacro
    ? bodyAt(call, overload.body)
    : parseValue(placedAt(call, tokensOf(overload.body)));
  const apart = withLambdasApart(plain, call);
  const body = !apart ? plain : macro.isTableMacro ? parseStatement(apart) : parseValue(apart);

  function argumentAt(node: Node): Sql | undefined {
    const parameter =
      node.kind === "column" && overload.parameters.find((it) => it.name === node.path[0]);
    if (!parameter) return undefined;
    const around = pathTo(body, node);
    if (around.some((it) => it.kind === "lambda" && it.parameters.includes(parameter.name))) {
      return undefined;
    }
    const arg = given.get(parameter.name) ?? parseValue(placedAt(call, parameter.fallback));
    const namesTable = around.some((it) => it.kind === "call" && it.name.value === "query_table");
    const mayBeCaptured = !namesTable && around.some((it) => it.kind === "select" && it.from);
    const value = asOperand(arg, mayBeCaptured ? withColumnsQualified(arg, path) : tokensOf(arg));
    const type = placedAt(call, parameter.type);
    return sql`${type.length > 0 ? sql`CAST(${value} AS ${type})` : value}${fieldsOf(node, 1)}`;
  }

  const aggregates = aggregatesToModify(call, body, uses);
  const written = (root: Node): Sql =>
    rewrite(root, (node) =>
      node !== root && aggregates.includes(node) ? modified(node) : argumentAt(node),
    );
  const modified = (node: Node): Sql => sql`${written(node)} ${filterAndOver(call)}`;
  const text = aggregates.includes(body) ? modified(body) : written(body);
  return macro.isTableMacro ? text : body.kind === "call" ? text : sql`(${text})`;
}

/** Renames each lambda's parameter that an argument names too. Undefined if there is none. */
function withLambdasApart(body: Node, call: Call): Sql | undefined {
  const named = call.args.flatMap((arg) => freeColumns(arg)).map(({ path }) => path[0]);
  const renamed = new Set<number>();
  for (const lambda of allNodes(body)) {
    if (lambda.kind !== "lambda") continue;
    const clashing = lambda.parameters.filter((parameter) => named.includes(parameter));
    // A comprehension names its variable outside the part that sees it.
    const holder = pathTo(body, lambda).at(-2);
    const owner = holder && holder.kind !== "call" ? holder : lambda;
    const uses = allNodes(lambda)
      .filter(({ kind }) => kind === "column")
      .map(({ start }) => start);
    const heads = [lambda, owner].flatMap(ownTokens).flat();
    for (let at = owner.start; at < owner.end; at++) {
      const token = body.source[at];
      const isVariable = token.kind !== "string" && (uses.includes(at) || heads.includes(token));
      if (isVariable && clashing.includes(token.value)) renamed.add(at);
    }
  }
  if (renamed.size === 0) return undefined;
  return tokensOf(body).map((token, at) => {
    if (!renamed.has(body.start + at)) return token;
    return { ...name(`foldbook_${token.value}`)[0], span: token.span };
  });
}

function parseValue(tokens: Sql): Node {
  return toSelect({ items: [tokens] }).items[0].expression;
}

/** The staging looks for constants and for calls within calls, so these get no brackets. */
function asOperand(node: Node, text: Sql): Sql {
  const isWhole =
    ["literal", "column", "call", "lambda"].includes(node.kind) || isOperation(node, "list");
  return isWhole ? text : sql`(${text})`;
}

function chooseOverload(
  call: Call,
  { overloads }: Stored,
): { overload: Overload; given: Map<string, Node> } {
  const fitting = overloads.flatMap((overload) => {
    const { parameters } = overload;
    const given = new Map<string, Node>(
      call.args.map((arg, index) =>
        isOperation(arg, "named")
          ? [arg.source[arg.start].value, arg.children[0]]
          : [parameters[index]?.name, arg],
      ),
    );
    const fits =
      parameters.filter((it) => given.has(it.name)).length === call.args.length &&
      parameters.every((it) => given.has(it.name) || it.fallback.length > 0);
    return fits ? { overload, given } : [];
  });
  if (fitting.length === 1) return fitting[0];
  const forms = overloads.map(({ parameters }) => {
    const names = parameters.map((it) => (it.fallback.length > 0 ? `${it.name}?` : it.name));
    return `${nameOf(call)}(${names.join(", ")})`;
  });
  const problem = fitting.length === 0 ? "do not fit" : "fit more than one form of";
  throw new SqlError(`These arguments ${problem} the macro ${forms.join(" or ")}.`, call);
}

/** A macro's FILTER and OVER go to each aggregate in it, so `p99(ms) OVER w` means what it says. */
function aggregatesToModify(call: Call, body: Node, uses: Uses): Node[] {
  if (call.distinct || call.orderBy.length > 0) {
    throw refusal(call, "with DISTINCT or ORDER BY", "Write them in the macro's definition.");
  }
  if (!call.filter && !call.over) return [];
  const found = localNodes(body).filter((node) => uses.aggregates(node));
  if (found.length === 0) {
    throw refusal(
      call,
      "with FILTER or OVER",
      "The macro holds no aggregate that could take them.",
    );
  }
  if (call.filter && found.some(({ filter }) => filter)) {
    throw refusal(call, "with FILTER", "The macro has a FILTER of its own.");
  }
  return found;
}

/** Within the macro's own query, a bare name would mean that query's column, and not the caller's. */
function withColumnsQualified(arg: Node, path: Node[]): Sql {
  const call = path.at(-1) as Call;
  const isInDefinition = path.some((node) => node.kind === "command" && node.object === "macro");
  const from = path.findLast((node) => node.kind === "select")?.from;
  const sources = sourcesOf(from).filter((source) => !contains(source, call));
  const bare = freeColumns(arg).filter((it) => it.path.length === 1 && !clocks.has(it.path[0]));
  if (isInDefinition || sources.length === 0 || bare.length === 0) return tokensOf(arg);
  const qualifier = sources.length === 1 ? qualifierOf(sources[0]) : undefined;
  if (qualifier === undefined) {
    const wayOut = `The macro has a query of its own, so write it as table.${bare[0].path[0]}.`;
    throw refusal(call, "on a column without its table's name", wayOut);
  }
  return rewrite(arg, (node) =>
    bare.some((it) => it === node) ? sql`${name(qualifier)}.${node}` : undefined,
  );
}
