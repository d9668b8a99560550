import fc from "fast-check";
import { expect, test } from "vitest";
import { parseScript } from "../../src/syntax/parse.ts";
import { references } from "../../src/syntax/references.ts";
import { textKey, rewrite } from "../../src/syntax/sql.ts";
import { tokenize } from "../../src/syntax/tokens.ts";

const nothing = {
  reads: [],
  creates: [],
  changes: [],
  calls: [],
  macros: [],
  objects: expect.anything(),
};

test.each([
  ["FROM query_table('Sales')", { reads: ["sales"], calls: ["query_table"] }],
  [
    "SELECT a FROM Flights f JOIN main.Airports USING (x), `odd name`",
    { reads: ["flights", "airports", "odd name"] },
  ],
  [
    "FROM a, LATERAL (FROM b WHERE x IN (FROM c)) ASOF LEFT JOIN d ON e",
    { reads: ["a", "b", "c", "d"] },
  ],
  ["WITH t AS (FROM t), u AS (FROM t, v) FROM u", { reads: ["t", "v"] }],
  ["WITH RECURSIVE r AS (FROM s UNION ALL FROM r) FROM r", { reads: ["s"] }],
  ["FROM (WITH a AS (SELECT 1) FROM a), a", { reads: ["a"] }],
  ["SELECT 'FROM a', $$ f(x) $$ -- FROM b\n/* g( /* h( */ ) */", {}],
  [
    "SELECT extract(year FROM d), x IS DISTINCT FROM y, trim(BOTH FROM z)",
    { calls: ["extract", "trim"] },
  ],
  ["SELECT Shout(x).lower() FROM range(3) r(x)", { calls: ["lower", "shout", "range"] }],
  [
    "DESCRIBE a; SUMMARIZE b; SHOW TABLES; TABLE c; EXPLAIN FROM d",
    { reads: ["a", "b", "c", "d"] },
  ],
  ["PIVOT a ON k USING sum(x)", { reads: ["a"], calls: ["sum"] }],
  ["FROM information_schema.tables", { reads: ["information_schema.tables"] }],
  [
    "CREATE OR REPLACE TEMP TABLE a AS FROM b; CREATE VIEW c (x) AS (FROM d)",
    { creates: ["a", "c"], reads: ["b", "d"] },
  ],
  [
    "INSERT INTO a (x) FROM b; UPDATE c SET x = f(y) FROM d WHERE z",
    { changes: ["a", "c"], reads: ["b", "d"], calls: ["f"] },
  ],
  [
    "WITH w AS (FROM b) DELETE FROM a USING w; DROP VIEW IF EXISTS c",
    { changes: ["a", "c"], reads: ["b"] },
  ],
  ["ALTER TABLE a RENAME TO b", { changes: ["a"], creates: ["b"] }],
  [
    "CREATE MACRO m(x) AS f(x); CREATE FUNCTION n() AS TABLE FROM a",
    { macros: ["m", "n"], calls: ["f"], reads: ["a"] },
  ],
  ["SELECT f(x, FROM", { calls: ["f"] }],
  ["SELECT k,, oops oops oops FROM a WHERE", { reads: ["a"] }],
  ["(".repeat(50_000), {}],
])("reads case %#", (sql, expected) => {
  expect(references(sql)).toEqual({ ...nothing, ...expected });
});

test("any run of tokens parses, and the tree loses none of them", () => {
  const vocabulary = `select from where group by order with as ( ) [ ] { } , . * ; : :: -> + not and
    in case when then end over filter join on using union all values create table insert into update
    set pivot limit lambda for interval cast exclude replace window rollup between a f 1 'x' " \` #`;
  const text = fc.array(fc.constantFrom(...vocabulary.split(/\s+/)), {
    maxLength: 30,
    size: "max",
  });
  fc.assert(
    fc.property(text, (words) => {
      for (const statement of parseScript(tokenize(words.join(" ")))) {
        expect(textKey(rewrite(statement, () => undefined))).toBe(textKey(statement.source));
      }
    }),
    { numRuns: 5000 },
  );
});
