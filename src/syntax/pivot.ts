import { parseAliased } from "./clauses.ts";
import { Cursor, words } from "./cursor.ts";
import { parseExpression } from "./expression.ts";
import type { Sql } from "./sql.ts";
import type { Token } from "./tokens.ts";
import { isOperation, type Item, type Node } from "./tree.ts";

/** `PIVOT t ON keys USING values`, or `t PIVOT (values FOR keys)`. Its nodes are not in the tree. */
export interface Pivot {
  keyword: Token;
  /** The relation that is pivoted, and its text with any alias. */
  input: Node;
  from: Sql;
  keys: PivotKey[];
  values: Item[];
  groupBy?: Node[];
  /** What follows: ORDER BY and LIMIT in the first form, and an alias in the second. */
  rest: Sql;
}

export interface PivotKey {
  /** More than one for `FOR (a, b) IN (...)`. */
  expressions: Node[];
  /** `IN (...)`, or empty. */
  choices: Sql;
}

const pivotVerbs = words("pivot pivot_wider");
const afterKey = words(", in using group order limit offset union except intersect");

/** For a source with several, the first. */
export function readPivot(node: Node): Pivot | undefined {
  if (node.kind !== "command" && node.kind !== "source") return undefined;
  if (node.kind === "command" ? !pivotVerbs.has(node.verb) : node.body.end === node.end) {
    return undefined;
  }
  const cursor = new Cursor(node.source.slice(0, node.end));
  const [input] = node.children;
  const slice = (start: number, end = node.end): Sql => node.source.slice(start, end);
  const readGroups = (): Node[] | undefined =>
    cursor.take("group", "by") ? cursor.list(parseExpression) : undefined;
  cursor.at = input.end;

  if (node.kind === "command") {
    const keys = cursor.take("on") ? readKeys(cursor, false) : [];
    const values = cursor.take("using") ? cursor.list(parseAliased) : [];
    const groupBy = readGroups();
    const from = slice(input.start, input.end);
    return {
      keyword: node.source[node.start],
      input,
      from,
      keys,
      values,
      groupBy,
      rest: slice(cursor.at),
    };
  }
  while (!cursor.atEnd && !cursor.sees("pivot", "(")) cursor.skip();
  const [keyword, from] = [cursor.peek(), slice(node.start, cursor.at)];
  if (!keyword || !cursor.take("pivot", "(")) return undefined;
  const values = cursor.list(parseAliased);
  const keys = cursor.take("for") ? readKeys(cursor, true) : [];
  const groupBy = readGroups();
  cursor.closeBrackets();
  return { keyword, input, from, keys, values, groupBy, rest: slice(cursor.at) };
}

function readKeys(cursor: Cursor, takesTuples: boolean): PivotKey[] {
  const keys: PivotKey[] = [];
  do {
    // The IN after a key is no operator, so the key is parsed by itself.
    const start = cursor.at;
    for (
      let cases = 0;
      !cursor.atEnd && (cases > 0 || !afterKey.has(cursor.word()));
      cursor.skip()
    ) {
      cases += Number(cursor.sees("case")) - Number(cursor.sees("end"));
    }
    const key = parseExpression(
      Object.assign(new Cursor(cursor.source.slice(0, cursor.at)), { at: start }),
    );
    const choicesStart = cursor.at;
    if (cursor.take("in")) cursor.skip();
    keys.push({
      expressions: takesTuples && isOperation(key, "row") ? key.children : [key],
      choices: cursor.source.slice(choicesStart, cursor.at),
    });
  } while (cursor.take(",") || cursor.seesName());
  return keys;
}
