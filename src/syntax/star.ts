import { parseAliased } from "./clauses.ts";
import { type Cursor, words } from "./cursor.ts";
import { seesSubquery } from "./query.ts";
import type { Item, Star } from "./tree.ts";

const patternWords = words("not like ilike glob similar to");

/** Starts after the `*`. */
export function parseStar(cursor: Cursor, start: number): Star {
  if (cursor.take("exclude") || (cursor.sees("except", "(") && !seesSubquery(cursor, 1))) {
    cursor.take("except");
    do cursor.skip();
    while (cursor.take("."));
  }
  const chosen = cursor.source.slice(start, cursor.at);
  const replace = cursor.take("replace") ? parseChanges(cursor) : [];
  const rename = cursor.take("rename") ? parseChanges(cursor) : [];
  const patternStart = cursor.at;
  while (cursor.takeAny(patternWords));
  if (cursor.at > patternStart) cursor.next();
  const choice = [...chosen, ...cursor.source.slice(patternStart, cursor.at)];
  return { kind: "star", form: "star", choice, replace, rename, ...cursor.range(start, replace) };
}

function parseChanges(cursor: Cursor): Item[] {
  if (!cursor.take("(")) return [parseAliased(cursor)];
  const changes = cursor.list(parseAliased);
  cursor.take(")");
  return changes;
}

export function parseColumns(cursor: Cursor): Star {
  const start = cursor.at;
  const form = cursor.take("*") ? "unpacked" : "columns";
  const choiceStart = cursor.at;
  cursor.next();
  cursor.skip();
  const choice = cursor.source.slice(choiceStart, cursor.at);
  return { kind: "star", form, choice, replace: [], rename: [], ...cursor.range(start) };
}
