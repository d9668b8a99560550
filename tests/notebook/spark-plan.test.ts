import { describe, expect, test } from "vitest";
import { runOnce } from "../../src/notebook/run/run-once.ts";
import { planJob } from "../../src/notebook/spark-plan.ts";
import { jobFiles } from "../../src/spark/files.ts";
import { inputWarnings, submitCommand } from "../../src/spark/instructions.ts";
import { fileRequest, testEngine } from "../support/engine.ts";
import { notebookOf, sqlCell } from "../support/notebook.ts";

// spark/tests shows on real Spark that what carries over is right. These show what does not.

const csv = "k,x,s,d\n1,1.5,a,2024-01-01\n1,2.5,b,2024-01-02\n2,4,c,2024-01-03\n";

async function jobOf(
  engine,
  cells: Record<string, string>,
  { functions = "", table = "t", text = csv } = {},
) {
  const { files } = fileRequest(table, text);
  const notebook = notebookOf(
    `\`\`\`ts cell=function\n${functions}\n\`\`\`\n` +
      Object.entries(cells)
        .map(([name, sql]) => sqlCell(name, sql))
        .join(""),
    `data: ${JSON.stringify([{ table, files: [files[0].name] }])}`,
  );
  return planJob(notebook, await runOnce(engine, notebook, new Map([[table, files]])), engine);
}

const reasons = (job) => Object.fromEntries(job.leftOut.map(({ name, reason }) => [name, reason]));

describe("SQL that would mean something else on Spark, or nothing, is left out by name", async () => {
  const unsure = "no sure equivalent";
  const cases = [
    ["SELECT strftime(d, '%Y') FROM t", "“strftime(d, '%Y')” calls strftime"],
    ["SELECT regexp_replace(s, 'a', 'b') FROM t", "calls regexp_replace"],
    ["SELECT collect_list(x) FROM t", "Put sort_array(…) around it"],
    ["SELECT '{}'->>'a'", "Use get_json_object"],
    ["SELECT json_valid(s) FROM t", "Use get_json_object"],
    ["SELECT s RLIKE '[[:alpha:]]' FROM t", "reads differently"],
    ["SELECT posexplode([x]) FROM t", "only in a LATERAL VIEW"],
    ["SELECT y FROM t LATERAL VIEW explode([x]) e AS y JOIN t u ON true", "Use a subquery"],
    ["SELECT first(x) FROM t", "calls first"],
    ["SELECT tdigest_partitions(x) FROM t", "calls tdigest_partitions"],
    ["SELECT list(x ORDER BY x) FROM t", "sorts its rows"],
    ["SELECT x::VARCHAR FROM t", "casts DOUBLE to STRING"],
    ["SELECT '1.5'::INT", "casts STRING to INT"],
    ["SELECT TRY_CAST(s AS DOUBLE) FROM t", unsure],
    ["SELECT s || k FROM t", "(STRING, BIGINT)"],
    ["SELECT * FROM t WHERE k = '1.4'", "mixes BIGINT and STRING"],
    ["SELECT * FROM t WHERE k", "must be true or false"],
    ["SELECT median(k * 0.5) FROM t", "(DECIMAL"],
    ["SELECT substring(s, -1) FROM t", "for these arguments"],
    ["SELECT k % 1.5 FROM t", "for these arguments"],
    ["SELECT s[1] FROM t", unsure],
    ["SELECT [1, 2][1:]", unsure],
    ["SELECT [1, NULL] = [1, NULL]", "for these arguments"],
    ["SELECT [y + 1 FOR y IN [1]]", unsure],
    ["SELECT E'a\\tb'", unsure],
    ["SELECT s LIKE 'a!%' ESCAPE '!' FROM t", unsure],
    ["SELECT s COLLATE NOCASE = 'A' FROM t", unsure],
    ["SELECT s.upper() FROM t", unsure],
    ["SELECT k IN (SELECT NULL::INT) FROM t", "only as a condition of WHERE"],
    ["SELECT * FROM t WHERE k > ALL (SELECT 1)", unsure],
    ["SELECT * FROM t WHERE k = ANY ([1])", unsure],
    [
      "SELECT (SELECT max(x) FROM t b WHERE b.k = a.k) FROM t a",
      "Write a correlated subquery as a join",
    ],
    ["SELECT * FROM t WHERE EXISTS (SELECT 1)", "Write it as a join"],
    ["SELECT k, sum(x) AS x FROM t GROUP BY k HAVING x > 3", "both a column and an alias"],
    ["SELECT * FROM (SELECT k, x AS k FROM t)", "two columns named k"],
    ["SELECT * FROM t QUALIFY row_number() OVER (ORDER BY x) = 1", "QUALIFY"],
    ["SELECT row_number() OVER () FROM t", "needs a window with an ORDER BY"],
    ["SELECT lag(x IGNORE NULLS) OVER (ORDER BY d) FROM t", unsure],
    ["SELECT sum(x) OVER (ORDER BY k GROUPS 1 PRECEDING) FROM t", "GROUPS or EXCLUDE"],
    [
      "SELECT myAverage(x) OVER (ORDER BY d RANGE INTERVAL 5 HOURS PRECEDING) FROM t",
      "for this key",
    ],
    [
      "SELECT sum(x) OVER (ORDER BY d ROWS BETWEEN 1 PRECEDING AND 3 PRECEDING) FROM t",
      "ends before",
    ],
    ["SELECT DISTINCT ON (k) x FROM t", unsure],
    ["SELECT * REPLACE (1 AS k) FROM t", unsure],
    ["SELECT min(COLUMNS(*)) FROM t", unsure],
    ["SELECT * FROM t USING SAMPLE 1", "other rows"],
    ["SELECT * FROM t a TABLESAMPLE 50%", unsure],
    ["SELECT * FROM t LIMIT 50%", unsure],
    ["SELECT * FROM t a ASOF JOIN t b USING (d)", unsure],
    ["SELECT * FROM t a NATURAL JOIN t b", unsure],
    ["SELECT k, x FROM t UNION BY NAME SELECT x, k FROM t", unsure],
    [
      "WITH RECURSIVE r AS (SELECT 1 AS n UNION SELECT n + 1 FROM r WHERE n < 3) FROM r",
      "recursive",
    ],
    ["CREATE TABLE clock (at_time TIME)", "a type that Spark does not share"],
    ["PIVOT t ON s USING sum(x)", "only queries"],
    ["CREATE TABLE u AS FROM t; DELETE FROM u WHERE k = 1", "only queries"],
    ["SELECT * FROM nowhere", "It failed in the notebook: "],
  ];
  const job = await jobOf(
    testEngine(),
    Object.fromEntries(cases.map(([sql], i) => [`case_${i}`, sql])),
  );

  test.each(cases.map((row, i) => [...row, i]))("%s", (_, reason, i) => {
    expect(reasons(job)[`case_${i}`]).toContain(reason);
  });

  test("and nothing of it is in the job", () => {
    expect([job.definitions, job.inputs]).toEqual([[], []]);
  });
});

describe("cells that depend on each other", async () => {
  const job = await jobOf(testEngine(), {
    last: "SELECT max(total) AS most FROM totals",
    totals: "SELECT k, sum(x) AS total FROM t GROUP BY k",
    lottery: "SELECT random() AS r",
    winner: "SELECT * FROM lottery",
    maker: "CREATE TABLE kept AS FROM t",
    reader: "SELECT count(*) FROM kept",
    writer: "DELETE FROM kept WHERE k = 1",
    macros: "CREATE MACRO sin(a) AS 7",
    caller: "SELECT sin(1)",
  });

  test("run in the order of their needs", () => {
    expect(job.definitions.map(({ name }) => name)).toEqual(["totals", "last"]);
  });

  test("stay behind together", () => {
    expect(reasons(job)).toMatchObject({
      winner: "It reads lottery, which stays in the notebook.",
      maker: "It needs kept, which the cell writer changes.",
      reader: "It needs kept, which the cell writer changes.",
      caller: expect.stringContaining("calls the macro sin"),
    });
  });
});

describe("a result type that a function does not declare", async () => {
  const functions = `import { aggregator, udf } from "foldbook";
    export const span = aggregator({
      zero: (): number[] => [],
      reduce: (all, x: number) => [...all, x],
      merge: (a, b) => a.concat(b),
      finish: (all) => ({ ends: [Math.min(...all), Math.max(...all)], n: BigInt(all.length) }),
    });
    export const isBig = udf((x: number) => x > 2);
    export const label = udf((x: number) => "#" + x);
    export const blank = udf((x: number) => null);
    export const same = udf((x: unknown) => x);
    export const unused = udf((x: number) => x);`;
  const job = await jobOf(
    testEngine(),
    {
      nested: `WITH big AS (SELECT * FROM t WHERE isBig(x))
        SELECT span(x).n AS n, max(label(x)) AS top FROM big GROUP BY k`,
      empty: "SELECT blank(x) FROM t",
      numbers: "SELECT same(x) AS v FROM t",
      words: "SELECT same(s) AS v FROM t",
    },
    { functions },
  );

  test("is inferred wherever the call stands", () => {
    expect(Object.fromEntries(job.functions.map(({ name, type }) => [name, type]))).toEqual({
      span: {
        kind: "product",
        fields: [
          { name: "ends", type: { kind: "array", element: { kind: "double" } } },
          { name: "n", type: { kind: "long" } },
        ],
      },
      isBig: { kind: "boolean" },
      label: { kind: "string" },
      same: { kind: "double" },
    });
    expect(job.definitions.map(({ name }) => name)).toEqual(["nested", "numbers"]);
  });

  test("or else asked for", () => {
    expect(reasons(job)).toEqual({
      empty: expect.stringMatching(/result type of blank.*Add an outputEncoder/),
      blank: expect.stringContaining("Add an outputEncoder"),
      unused: expect.stringContaining("Add an outputEncoder"),
      words: expect.stringContaining("gives v as STRING here, and as DOUBLE on Spark"),
    });
  });
});

describe("a file that the notebook had to mend", () => {
  const engine = testEngine();
  test("is asked for as Parquet", async () => {
    const job = await jobOf(engine, { everything: "FROM t" }, { text: "k;x\n1;1,5\n2;2,25\n" });
    expect(inputWarnings(job)).toEqual([expect.stringMatching(/as Parquet.*its column x is not/)]);
    expect(submitCommand(job)).toContain("--data t=t.parquet");
  });
});

describe("users' text", () => {
  const engine = testEngine();
  test("stays text in the script and on the command line", async () => {
    const table = "it's $(here)";
    const sql = `SELECT '"); leave() # $& \\' AS "a\`b\nCELLS: list[Cell] = []" FROM "${table}"`;
    const job = await jobOf(engine, { "../up": sql }, { table });
    expect(submitCommand(job)).toContain(`--data 'it'\\''s $(here)=it'\\''s $(here).csv'`);
    const script = jobFiles(job).get("job.py")!;
    expect(script).toContain('folder="up"');
    expect(script).toContain(String.raw`"  '\"); leave() # $& \\\\' AS ${"`a``b"}\n"`);
    expect(script.match(/^CELLS/gm)).toHaveLength(1);
  });
});
