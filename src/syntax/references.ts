import { parseScript } from "./parse.ts";
import { type SessionObjects, sessionObjectsOf } from "./session-objects.ts";
import { tokenize, unquote } from "./tokens.ts";
import { type Command, type Node, type Query, type Table, tokensOf } from "./tree.ts";

/** The names that SQL uses, in lower case and without their schemas. */
export interface References {
  /** Tables and views, but not CTEs or aliases. DuckDB's own keep `information_schema.` in front. */
  reads: string[];
  /** Tables and views. */
  creates: string[];
  /** What INSERT, UPDATE, DELETE, ALTER and DROP act on. */
  changes: string[];
  /** Functions and macros. */
  calls: string[];
  /** Macros that it creates. */
  macros: string[];
  /** Types, sequences, schemas, variables and the like. */
  objects: SessionObjects;
}

type NameList = Exclude<keyof References, "objects">;

const systemSchemas = ["information_schema", "pg_catalog"];

/** Needs no DuckDB, and reads as much of broken SQL as it can. */
export function references(sql: string): References {
  try {
    return referencesOf(parseScript(tokenize(sql)));
  } catch (error) {
    // A small stack may overflow within the limits. The cell is then refused when it runs.
    if (error instanceof Error && /stack|recursion/.test(error.message)) return referencesOf([]);
    throw error;
  }
}

export function referencesOf(roots: Node[]): References {
  const objects = sessionObjectsOf(roots);
  const found: References = { reads: [], creates: [], changes: [], calls: [], macros: [], objects };

  function note(list: NameList, name: string | undefined): void {
    if (name && !found[list].includes(name)) found[list].push(name);
  }

  function visit(node: Node, ctes: string[]): void {
    if (node.kind === "table") note("reads", tableName(node, ctes));
    if (node.kind === "call" && !node.isDuckDb) note("calls", node.name.value);
    if (node.kind === "call" && node.name.value === "query_table") {
      const texts = tokensOf(node).filter(({ kind }) => kind === "string");
      for (const { text } of texts) note("reads", unquote(text).toLowerCase());
    }
    if (node.kind === "command") {
      const list = listForTarget(node);
      if (list) note(list, node.target);
      if (list === "changes") note("creates", node.newName);
    }
    for (const child of node.children.toReversed()) {
      waiting.push([child, node.kind === "query" ? [...ctes, ...visibleCtes(node, child)] : ctes]);
    }
  }

  const waiting = roots.map((root): [Node, string[]] => [root, []]).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) visit(...next);
  return found;
}

function tableName({ path }: Table, ctes: string[]): string | undefined {
  if (path.length === 1 && ctes.includes(path[0])) return undefined;
  return path.slice(systemSchemas.includes(path[path.length - 2]) ? -2 : -1).join(".");
}

export function visibleCtes(query: Query, from: Node): string[] {
  const visible = query.ctes.filter(
    (cte) => cte.end <= from.start || (query.recursive && cte === from),
  );
  return visible.map((cte) => cte.name);
}

function listForTarget({ verb, object = "table" }: Command): NameList | undefined {
  if (object === "macro") return verb === "create" ? "macros" : undefined;
  if (object !== "table" && object !== "view") return undefined;
  return verb === "create" ? "creates" : "changes";
}
