import { Cursor, words } from "./cursor.ts";
import { parseTable } from "./relation.ts";
import type { Sql } from "./sql.ts";
import type { Command, Node } from "./tree.ts";

/** What CREATE or DROP says of a view or a macro. */
export interface Definition {
  /** In lower case. */
  name: string;
  /** Whether its name has a schema other than the usual ones. */
  isElsewhere: boolean;
  ifNotExists: boolean;
  /** It is a macro that stands for a table. */
  isTableMacro: boolean;
  /** A view's list of column names, in its brackets, if it has one. */
  columns: Sql;
  /** A view has one, with no parameters. */
  overloads: Overload[];
}

export interface Overload {
  parameters: Parameter[];
  body: Node;
}

export interface Parameter {
  name: string;
  /** Each is empty if it is not given. */
  type: Sql;
  fallback: Sql;
}

const objects = words("view macro function");
const usualHomes = words("memory main temp");

export function readDefinition(command: Command): Definition | undefined {
  const { object, source, children } = command;
  if (object !== "view" && object !== "macro") return undefined;
  const cursor = new Cursor(source);
  cursor.at = command.start;
  while (cursor.peek() && !cursor.takeAny(objects)) cursor.next();
  const dropsTableMacro = cursor.take("table");
  const ifNotExists = cursor.take("if", "not", "exists");
  cursor.take("if", "exists");
  const [name = "", ...homes] = parseTable(cursor).path.toReversed();
  const head = { name, ifNotExists, isElsewhere: !homes.every((home) => usualHomes.has(home)) };

  if (object === "view") {
    const columns = cursor.sees("(")
      ? source.slice(cursor.at, cursor.at + cursor.pastBrackets())
      : [];
    const overloads = children.flatMap((body) =>
      body.kind === "query" ? { parameters: [], body } : [],
    );
    return { ...head, isTableMacro: false, columns, overloads };
  }
  const overloads = children.map((body) => {
    const parameters = readParameters(cursor);
    cursor.at = body.end + 1;
    return { parameters, body };
  });
  const isTableMacro = dropsTableMacro || children[0]?.kind === "query";
  return { ...head, isTableMacro, columns: [], overloads };
}

/** `(a, b INTEGER, c := 1)`. */
function readParameters(cursor: Cursor): Parameter[] {
  function takeUntil(...ends: string[]): Sql {
    const start = cursor.at;
    while (!cursor.atEnd && !ends.includes(cursor.word())) cursor.skip();
    return cursor.source.slice(start, cursor.at);
  }
  const parameters: Parameter[] = [];
  cursor.take("(");
  while (!cursor.atEnd) {
    const name = cursor.next()!.value;
    const type = takeUntil(",", ":=", "=>");
    parameters.push({ name, type, fallback: takeUntil(",").slice(1) });
    cursor.take(",");
  }
  return parameters;
}
