import { type Cursor, words } from "./cursor.ts";
import { joined, name, type Sql, sql } from "./sql.ts";
import { unquote } from "./tokens.ts";

const nested = words("array map struct");

/** Reads `ARRAY<INT>`, `MAP<STRING, INT>` or `STRUCT<a: INT>`, if one is next, as DuckDB's type. */
export function readSparkType(cursor: Cursor): Sql | undefined {
  const seesNested = (): boolean => nested.has(cursor.word()) && cursor.word(1) === "<";
  /** `>>` is one token, which closes two types. */
  let closed = 0;

  function readType(): Sql {
    if (!seesNested()) {
      const start = cursor.at;
      cursor.next();
      if (cursor.sees("(")) cursor.skip();
      return cursor.source.slice(start, cursor.at);
    }
    const kind = cursor.word();
    cursor.at += 2;
    const parts: Sql[] = [];
    do parts.push(kind === "struct" ? readField() : readType());
    while (closed === 0 && cursor.take(","));
    if (closed === 0 && /^>+$/.test(cursor.word())) closed = cursor.next()!.text.length;
    if (closed > 0) closed--;
    if (kind === "array") return sql`${joined(parts)}[]`;
    return kind === "map" ? sql`MAP(${joined(parts)})` : sql`STRUCT(${joined(parts)})`;
  }

  function readField(): Sql {
    const field = name(unquote(cursor.next()?.text ?? ""));
    cursor.take(":");
    return sql`${field} ${readType()}`;
  }

  return seesNested() ? readType() : undefined;
}
