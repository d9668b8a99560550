import { parseScript, parseStatement } from "../../syntax/parse.ts";
import { type Part, type Sql, toSql } from "../../syntax/sql.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { allNodes, type Node } from "../../syntax/tree.ts";
import type { Entry } from "../catalog.ts";
import { stagingSchema } from "../database.ts";
import { addedFunctions } from "../dialect/functions.ts";
import { pureTableFunctions, volatile, volatileWords } from "./duckdb-functions.ts";

export interface Definitions {
  entries: ReadonlyMap<string, Entry>;
  macros: ReadonlyMap<string, string>;
}

/** What the rows of a query depend on, through any views and macros. */
export interface Dependencies {
  /** Running it twice may give different rows, even if no table changes. */
  volatile: boolean;
  /** The ids of users' tables and views. */
  entries: Set<string>;
  /** The ids of staged tables. */
  staged: Set<string>;
}

/** Errs on the safe side: whatever it does not know to be stable is volatile. */
export function dependenciesOf(query: Sql, { entries, macros }: Definitions): Dependencies {
  const found: Dependencies = { volatile: false, entries: new Set(), staged: new Set() };
  const expanded = new Set<string>();

  function expand(definition: string | undefined): void {
    if (definition === undefined || expanded.has(definition)) return;
    expanded.add(definition);
    for (const statement of parseScript(tokenize(definition))) visit(statement);
  }

  function visitTable(path: string[], ctes: string[]): void {
    const [name, schema, ...more] = path.toReversed();
    if (schema === stagingSchema) return void found.staged.add(name);
    const entry = entries.get(name);
    const known = path.length === 1 ? entry || ctes.includes(name) : entry?.schema === schema;
    // Inside a view, the name may mean the table that is hidden.
    if (!known || more.length > 0 || entry?.hides) found.volatile = true;
    if (entry) found.entries.add(entry.id);
    expand(entry?.definition);
  }

  function visit(root: Node): void {
    const nodes = allNodes(root);
    const ctes = nodes.flatMap((node) => (node.kind === "cte" ? node.name : []));
    for (const node of nodes) {
      if (node.kind === "table") visitTable(node.path, ctes);
      if (node.kind === "source" && node.body.kind === "call") {
        const name = node.body.name.value;
        if (!pureTableFunctions.has(name) && !macros.has(name)) found.volatile = true;
      }
      if (node.kind === "command" && node.object === "catalogue") found.volatile = true;
    }
    if (hasVolatileWords(root)) found.volatile = true;
    for (const name of calledNames(root)) {
      expand(macros.get(name) ?? addedFunctions.get(name)?.macro);
    }
  }

  visit(parseStatement(query));
  return found;
}

// These two go by tokens, so they also see what the parser has no name for.

function hasVolatileWords(part: Part): boolean {
  return (
    calledNames(part).some((name) => volatile.has(name)) ||
    toSql(part).some(
      ({ kind, value }, index, tokens) =>
        kind !== "string" &&
        (volatileWords.has(value) || (value === "sample" && tokens[index - 1]?.value === "using")),
    )
  );
}

function calledNames(part: Part): string[] {
  return toSql(part)
    .filter((_, index, tokens) => tokens[index + 1]?.text === "(")
    .map((token) => token.value);
}
