import { expect, test } from "vitest";
import { openTwins } from "./twins.ts";

const { database, failure, rows } = await openTwins();

/** Each line is a statement with the faulty part in «marks», then words of its message. */
function cases(lines) {
  return lines
    .trim()
    .split(/\n\s*/)
    .map((line) => line.split(" => "));
}

async function expectFault(marked, message) {
  const at = /«(.*)»/.exec(marked)[1];
  const found = await failure(marked.replace(/[«»]/g, ""));
  expect(found).toEqual({ message: expect.stringContaining(message), at });
  expect(found.message).not.toContain("foldbook_");
}

test.each(
  cases(`
    SELECT «my_avg(DISTINCT x) OVER (ORDER BY id)» FROM t => my_avg cannot be used with DISTINCT over a moving frame
    SELECT «my_list(x ORDER BY y) OVER w» FROM t WINDOW w AS (ROWS 2 PRECEDING) => with its own ORDER BY over a moving frame
    SELECT list_transform([s], v -> «my_upper(v)») FROM t => on a lambda's parameter
    SELECT [«my_upper(v)» FOR v IN [s]] FROM t => on a lambda's parameter
    SELECT try(«my_sqrt(x)») FROM t => inside try
    CREATE VIEW other.v AS SELECT «my_avg(x)» FROM t => in a view of another schema
    CREATE TABLE c (a TEXT DEFAULT «my_upper('a')») => in a table's definition
    EXPLAIN SELECT «my_avg(x)» FROM t => in EXPLAIN
    PREPARE p AS SELECT «my_avg(x)» FROM t => in PREPARE
    UNPIVOT t ON «my_sqrt(y)», y => in UNPIVOT
    WITH RECURSIVE r(n) AS (SELECT 9.0 UNION SELECT «my_sqrt(n)» FROM r) FROM r => in the recursive part
    SELECT (SELECT «my_upper(s)» FROM t WHERE t.k = d.k ORDER BY id LIMIT 1) FROM d => in this correlated subquery
    SELECT (SELECT (SELECT «my_avg(x)» FROM t WHERE y > w)) FROM d => in this correlated subquery
    SELECT (SELECT «my_avg(x)» FROM t JOIN d b ON b.k = a.k) FROM d a => in this correlated subquery
    FROM t LEFT JOIN d ON «my_sqrt(y + w)» > 2 => in this part of FROM
    FROM t LEFT JOIN d USING (k) LEFT JOIN d e ON «my_upper(coalesce(d.label, 'ant'))» = e.label => in this part of FROM
    UPDATE t SET s = «my_upper(label)» FROM d WHERE t.k = d.k => in this UPDATE
    SELECT «my_avg(value := x)» FROM t => with named arguments
    SELECT «my_list(x IGNORE NULLS) OVER ()» FROM t => with IGNORE NULLS
    SELECT «percentile(0.5) WITHIN GROUP (ORDER BY x)» FROM t => with WITHIN GROUP
    SELECT «my_list(DISTINCT x ORDER BY y)» FROM t => with DISTINCT and this ORDER BY
    SELECT my_avg(x) FROM t GROUP BY «GROUPING SETS (k, k)» => one grouping set twice
    SELECT s FROM t UNION SELECT label FROM d ORDER BY «my_upper(s)» => on columns here`),
)("refuses by name: %s", expectFault);

test.each(
  cases(`
    SELECT 'é😀', my_avg(«nope») FROM t GROUP BY k => Referenced column "nope" not found
    SELECT my_upper(s), «nope» FROM t => Referenced column "nope" not found
    SELECT k FROM t GROUP BY k HAVING my_avg(x) > «nope» => nope
    SELECT k, my_avg(x) FROM t GROUP BY k ORDER BY «nope» => Referenced column "nope" not found
    SELECT «s», my_avg(x) FROM t GROUP BY k => column "s" must appear in the GROUP BY clause
    SELECT «label», my_avg(x) FROM t JOIN d USING (k) => column "label" must appear in the GROUP BY
    SELECT my_avg(«k») FROM t, d => Ambiguous reference to column name "k"
    SELECT my_avg(x) FROM «missing» => Table with name missing does not exist
    SELECT «tdigest_medain»(x) FROM t => Did you mean "tdigest_median"?
    SELECT «uper»(s) FROM t => Did you mean "upper"?
    SELECT «missing»(my_avg(x)) FROM t => missing does not exist
    SELECT my_avg(x) FROM t GROUP «k» => syntax error at or near "k"
    SELECT my_avg(x) FROM «WHERE» => syntax error
    SELECT my_avg(s«::»INT) FROM t => Could not convert string
    SELECT s«::»INT, my_avg(x) FROM t GROUP BY s => Could not convert string
    SELECT my_avg(x) «+» max(s) FROM t => No function matches
    SELECT my_avg(x) FROM t GROUP BY «4» => must be from 1 to 1
    SELECT «my_avg(x, y)» FROM t => my_avg takes 1 argument, not 2
    SELECT «my_upper(DISTINCT s)» FROM t => is a scalar function
    FROM t WHERE «my_avg(x)» > 1 => my_avg is an aggregate, which cannot stand in WHERE
    SELECT my_avg(«sum(x)») FROM t => sum is an aggregate, which cannot stand inside my_avg
    SELECT sum(«my_avg(x)») FROM t => my_avg is an aggregate, which cannot stand inside sum
    SELECT «my_avg(x)» FROM t GROUP BY 1 => cannot stand in GROUP BY
    FROM t JOIN d ON «my_avg(x)» > w => is an aggregate
    SELECT «percentile(x, 90)» FROM t => A percentile must be from 0 to 1, not 90
    SELECT «get_quantile(tdigest_build(x), -1)» FROM empty => A percentile must be from 0 to 1
    SELECT «get_quantile('x'::BLOB, 0.5)» => digest
    SELECT «my_sqrt(x)» FROM t => my_sqrt failed (line
    SELECT «my_sum(s)» FROM t => does not fit Encoders.double`),
)("points at the user's own text: %s", expectFault);

test("nothing staged outlives a statement but what is kept for the next", async () => {
  database.noteChange();
  await failure("SELECT my_sqrt(my_sum(x) - 1e6) FROM t WHERE random() < 2 GROUP BY k");
  await rows("SELECT my_upper(s) FROM t WHERE random() < 2");
  const staged = "SELECT count(*) FROM duckdb_tables() WHERE schema_name = 'foldbook_staging'";
  expect(await rows(staged)).toEqual([[0]]);
});
