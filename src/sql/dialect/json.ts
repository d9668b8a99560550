import { literalText } from "../../syntax/literal-text.ts";
import { castTypeOf } from "../../syntax/shape.ts";
import { joined, plainText, raw, type Sql, sql } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import { type Call, isOperation, type Node, withoutBrackets } from "../../syntax/tree.ts";
import { parseType } from "../../values/sql-type.ts";
import { SqlError } from "../errors.ts";
import { hasWildcard, parsePath } from "../json/path.ts";
import { readings } from "../json/readings.ts";
import { type AddedFunction, argumentsOf } from "./added-function.ts";
import type { Place, Replacement } from "./rewrite.ts";
import { asText, text } from "./text.ts";
import { toJson } from "./to-json.ts";

// JSON is VARCHAR here. What is JSON, and not just any text, is told from how it is written.

type ReadingName = keyof typeof readings;

function reading(
  called: string,
  as: ReadingName,
  usage?: string,
  description?: string,
): AddedFunction {
  const fewest = as.startsWith("json_extract") ? 2 : 1;
  return {
    name: called,
    usage,
    description,
    rewrite(call, place) {
      const [document, path] = argumentsOf(call, fewest, 2);
      return read(as, document, path, place);
    },
  };
}

export const jsonFunctions: AddedFunction[] = [
  reading(
    "json_extract",
    "json_extract",
    "json_extract(json, path)",
    "The JSON at a path such as `'$.items[0].name'`. The same as `json -> path`.",
  ),
  reading(
    "json_extract_string",
    "json_extract_string",
    "json_extract_string(json, path)",
    "The text at a path, without quotes. The same as `json ->> path`.",
  ),
  reading("json_extract_path", "json_extract"),
  reading("json_extract_path_text", "json_extract_string"),
  reading(
    "json_array_length",
    "json_array_length",
    "json_array_length(json, path?)",
    "How many items a JSON array has; 0 for any other value.",
  ),
  reading(
    "json_keys",
    "json_keys",
    "json_keys(json, path?)",
    "The keys of a JSON object, as a list.",
  ),
  reading(
    "json_type",
    "json_type",
    "json_type(json, path?)",
    "OBJECT, ARRAY, VARCHAR, BIGINT, UBIGINT, DOUBLE, BOOLEAN or NULL.",
  ),
  {
    name: "json_valid",
    usage: "json_valid(text)",
    description: "Whether the text is JSON.",
    rewrite: async (call, place) =>
      sql`CAST(foldbook_json_valid(${await documentOf(argumentsOf(call, 1)[0], place)}) AS BOOLEAN)`,
  },
  {
    name: "json",
    rewrite: (call, place) => read("json_extract", argumentsOf(call, 1)[0], undefined, place),
  },
  {
    name: "get_json_object",
    usage: "get_json_object(json, path)",
    description: "Spark's: the text at a path such as `'$.a[0]'`. NULL if the text is not JSON.",
    async rewrite(call: Call, place: Place): Promise<Sql> {
      const [document, path] = argumentsOf(call, 2);
      return sql`foldbook_get_json_object(${await documentOf(document, place)}, ${asText(place.rewritten(path))})`;
    },
  },
];

/** The arrows, casts to and from JSON, and fields and subscripts of JSON. */
export function rewriteJson(node: Node, place: Place): Replacement {
  if (isJsonLiteral(node)) {
    return sql`foldbook_json_checked(${node.source.slice(node.start + 1, node.end)})`;
  }
  if (node.kind === "command" && node.verb === "load")
    return loadsBuiltIn(node) ? sql`SELECT 1` : undefined;
  if (node.kind !== "operation") return undefined;
  const [operand, path] = node.children;
  if (node.operator === "->" || node.operator === "->>") {
    if (path.kind === "unread")
      throw new SqlError(`A key or a path must follow ${node.operator}.`, node);
    return read(
      node.operator === "->" ? "json_extract" : "json_extract_string",
      operand,
      path,
      place,
    );
  }
  if (node.operator === "cast") return rewriteCast(node, place);
  if (node.operator === "index" && isSubscript(node) && isJson(operand)) {
    return read("json_extract", operand, path, place);
  }
  if (node.operator !== "field" || !isJson(operand)) return undefined;
  const key = text(
    `/${unquote(node.source[node.end - 1].text)
      .replaceAll("~", "~0")
      .replaceAll("/", "~1")}`,
  );
  return sql`foldbook_json_extract(${place.rewritten(operand)}, ${key})`;
}

/** Scripts written for native DuckDB often start with `LOAD json` or `LOAD icu`. */
function loadsBuiltIn({ source, start }: Node): boolean {
  return ["json", "icu"].includes(unquote(source[start + 1]?.text ?? "").toLowerCase());
}

async function read(
  as: ReadingName,
  source: Node,
  path: Node | undefined,
  place: Place,
): Promise<Sql> {
  const document = await documentOf(source, place);
  const at = (each: Node | undefined): Sql => {
    const call = sql`${raw(`foldbook_${as}`)}(${document}, ${each ? pathOf(each, place) : text("$")})`;
    const type = readings[as].type + (each && givesList(each) ? "[]" : "");
    return type === "VARCHAR" ? call : sql`CAST(${call} AS ${raw(type)})`;
  };
  const paths = path && pathsIn(path);
  return paths ? sql`[${joined(paths.map(at))}]` : at(path);
}

function pathsIn(path: Node): Node[] | undefined {
  if (path.kind === "call" && path.name.value === "list_value") return path.args;
  return isOperation(path, "list") ? path.children : undefined;
}

function pathOf(path: Node, place: Place): Sql {
  const written = place.rewritten(path);
  if (literalText(path) !== undefined) return written;
  return sql`foldbook_json_path(${asText(written)}, typeof(${written}))`;
}

function givesList(path: Node): boolean {
  if (pathsIn(path)) return true;
  try {
    return hasWildcard(parsePath(literalText(path) ?? ""));
  } catch (error) {
    throw new SqlError((error as Error).message, path);
  }
}

/** Text as it is, and a list, a struct or a map as JSON. */
async function documentOf(node: Node, place: Place): Promise<Sql> {
  const value = place.rewritten(node);
  if (isJson(node) || literalText(node) !== undefined) return value;
  const type = parseType((await place.typeOf(node)) ?? "VARCHAR");
  return type.kind === "text" ? asText(value) : toJson(value, type);
}

function rewriteCast(node: Node, place: Place): Replacement {
  const [operand] = node.children;
  const target = castTypeOf(node);
  const written = plainText(target).toLowerCase().replaceAll(" ", "");
  const isTry = node.start < operand.start && node.source[node.start].value === "try_cast";
  const attempt = (value: Sql): Sql => (isTry ? sql`try(${value})` : value);
  if (written === "json") {
    return documentOf(operand, place).then((json) => attempt(sql`foldbook_json_checked(${json})`));
  }
  if (written === "json[]") {
    return documentOf(operand, place).then((json) =>
      attempt(sql`CAST(foldbook_json_items(${json}) AS VARCHAR[])`),
    );
  }
  if (!isJson(operand) || parseType(plainText(target)).kind === "text") return undefined;
  const cast = raw(isTry ? "TRY_CAST" : "CAST");
  return sql`${cast}(foldbook_json_literal(${place.rewritten(operand)}) AS ${target})`;
}

/** Whether DuckDB's own extension would give this the type JSON. */
function isJson(written: Node): boolean {
  const node = withoutBrackets(written);
  if (node.kind === "call") return givesJson(node);
  if (node.kind !== "operation") return isJsonLiteral(node);
  const [operand, path] = node.children;
  if (node.operator === "->") return !givesList(path);
  if (node.operator === "cast") return plainText(castTypeOf(node)).toLowerCase() === "json";
  return (
    (node.operator === "field" || (node.operator === "index" && isSubscript(node))) &&
    isJson(operand)
  );
}

function givesJson({ name: { value }, args }: Call): boolean {
  if (value === "json") return true;
  return (
    ["json_extract", "json_extract_path"].includes(value) &&
    args.length === 2 &&
    !givesList(args[1])
  );
}

/** `x[i]`, and not a slice. */
function isSubscript({ children, end }: Node): boolean {
  return (
    children.length === 2 &&
    children[1].start === children[0].end + 1 &&
    children[1].end === end - 1
  );
}

function isJsonLiteral({ kind, source, start, end }: Node): boolean {
  return kind === "literal" && end > start + 1 && source[start].value === "json";
}
