import { describe, expect, test } from "vitest";
import { fixture, load } from "./loading.ts";

const lines = (...all: string[]) => `${all.join("\n")}\n`;

describe("printed tables", () => {
  test.each([
    [
      "MySQL",
      [
        "mysql> select k, ms from t;",
        "+------+------+",
        "| k    | ms   |",
        "+------+------+",
        "| a|b  |  1.5 |",
        "| NULL | NULL |",
        "+------+------+",
        "2 rows in set (0.00 sec)",
      ],
    ],
    ["psql", ["  k  | ms  ", "-----+-----", " a|b | 1.5", "     |    ", "(2 rows)"]],
    [
      "DuckDB",
      [
        "┌─────────┬────────┐",
        "│    k    │   ms   │",
        "│ varchar │ double │",
        "├─────────┼────────┤",
        "│ a|b     │    1.5 │",
        "│ NULL    │   NULL │",
        "├─────────┴────────┤",
        "│ 2 rows 2 columns │",
        "└──────────────────┘",
      ],
    ],
    [
      "Polars",
      [
        "shape: (2, 2)",
        "┌──────┬──────┐",
        "│ k    ┆ ms   │",
        "│ ---  ┆ ---  │",
        "│ str  ┆ f64  │",
        "╞══════╪══════╡",
        "│ a|b  ┆ 1.5  │",
        "│ null ┆ null │",
        "└──────┴──────┘",
      ],
    ],
    [
      "ClickHouse",
      ["   ┌─k────┬───ms─┐", "1. │ a|b  │  1.5 │", "2. │ ᴺᵁᴸᴸ │ ᴺᵁᴸᴸ │", "   └──────┴──────┘"],
    ],
    [
      "SQL Server",
      ["k      ms", "------ -----", "a|b      1.5", "NULL    NULL", "", "(2 rows affected)"],
    ],
    [
      "a grid, in a code fence",
      [
        "```",
        "+-----+-----+",
        "| k   | ms  |",
        "+=====+=====+",
        "| a|b | 1.5 |",
        "+-----+-----+",
        "|     |     |",
        "+-----+-----+",
        "```",
      ],
    ],
  ])("%s", async (_, text) => {
    const { names, rows, warnings } = await load(lines(...text));
    expect([names, rows[0], warnings]).toEqual([["k", "ms"], ["a|b", "1.5"], []]);
    expect(rows.slice(1)).toEqual([[null, null]]);
  });

  test("rows that were not printed are a warning", async () => {
    const { rows, warnings } = await load(
      lines(
        "┌───────┐",
        "│   n   │",
        "│ int64 │",
        "├───────┤",
        "│     1 │",
        "│     · │",
        "│    99 │",
        "├───────┤",
        "│ 99 rows │",
        "│ (2 shown) │",
        "└───────┘",
      ),
    );
    expect(rows).toEqual([["1"], ["99"]]);
    expect(warnings[0].message).toContain("it has 99 rows, but 2 were printed");
  });

  test("a second table is left out, and psql's long cells are one row", async () => {
    const box = (name: string) => ["+-+-+", `|${name}|n|`, "+-+-+", "|x|1|", "+-+-+"];
    const two = await load(lines(...box("a"), ...box("a"), ...box("b")));
    expect([two.rowCount, two.leftOut]).toEqual([2, 2]);
    const long = await load(lines("  k  | n", "-----+---", " one+| 1", " two | ", "(1 row)"));
    expect([long.rows, long.warnings]).toEqual([[["one\ntwo", "1"]], []]);
  });

  test("a value that ends in a plus, and a closing prompt", async () => {
    const grades = await load(lines(" n | g  ", "---+----", " 1 | A+", " 2 | B", "(2 rows)"));
    expect(grades.rows.join(" ")).toBe("1,A+ 2,B");
    const shell = await load(lines("name      n", "--------  -", "a         1", "sqlite>"));
    expect(shell.rows).toEqual([["a", "1"]]);
  });

  test("a banner above CSV is no table", async () => {
    const { names } = await load(lines("+-------+", "| Sales |", "+-------+", "k,n", "a,1", "b,2"));
    expect(names).toEqual(["k", "n"]);
  });
});

test.each([
  ["named rows", ['"k" "n"', '"Mazda, RX4" "a, b" 1', '"Fiat" "c, d" 2'], "Mazda, RX4"],
  ["no quotes", ["k n", "1 a 1", "2 c 2"], "1"],
  ["tabs", ['"k"\t"n"', '"7"\t"a"\t1', '"3"\t"c"\t2'], "7"],
])("R's write.table with %s", async (_, text, first) => {
  const { names, rows, warnings } = await load(lines(...text));
  expect([names, rows[0][0], rows[1][2], warnings]).toEqual([
    ["column_1", "k", "n"],
    first,
    "2",
    [],
  ]);
});

test("R's write.table of a vector", async () => {
  expect((await load(lines('"x"', '"1" 3.5', '"2" 4.5'))).names).toEqual(["column_1", "x"]);
});

describe("header rows", () => {
  test.each([
    ["units in brackets", ["k,t,v", "[-],[s],[km/h]"], ["k", "t", "v"], [undefined, "s", "km/h"]],
    ["units that we do not know", ["k,t,v", ",Bq,Gy"], ["k", "t", "v"], [undefined, "Bq", "Gy"]],
    [
      "units below facts",
      ["Site,North", "Run,4", "k,t,v", ",ms,%"],
      ["k", "t", "v"],
      [undefined, "ms", "%"],
    ],
    ["pandas' levels", [",ms,ms", ",median,max", "k,,"], ["k", "ms_median", "ms_max"]],
    ["pandas' merged levels", [",ms,", "year,2025,2026", "k,,"], ["k", "ms_2025", "ms_2026"]],
    ["pandas' levels, reset", ["k,ms,n", ",median,sum"], ["k", "ms_median", "n_sum"]],
    ["a survey's wording", ["Q1,UserAge,Q2", "Where?,User Age,How many?"], ["Q1", "UserAge", "Q2"]],
  ])("%s", async (_, header, expected, units = [undefined, undefined, undefined]) => {
    const { names, rows, columns, warnings } = await load(
      lines(...header, "a,1,2", "b,3,4", "c,5,6"),
    );
    expect([names, rows.length, rows[0], warnings]).toEqual([expected, 3, ["a", "1", "2"], []]);
    expect(columns.map(({ unit }) => unit)).toEqual(units);
  });

  test.each([["a,pending,pending"], [",unknown,error"], ["z,m,x"], ["z,,"]])(
    "%s is data",
    async (row) => {
      expect((await load(lines("k,t,v", row, "a,1,2", "b,3,4"))).rowCount).toBe(3);
    },
  );

  test("the first row of data can be chosen", async () => {
    const units = fixture("field/units-row.csv");
    const [{ alternatives }] = (await load(units)).notices;
    expect((await load(units, alternatives[0].options)).rowCount).toBe(6);
    const later = await load(units, { dataRow: 5 });
    expect([later.rowCount, later.leftOut, later.columns[1].unit]).toEqual([3, 3, "m"]);
  });

  test.each([
    [["Latency report,October 2026"], "service,ms"],
    [["Warehouse,Leeds"], "item,stock"],
    [["Exported,2026-10-01"], "fruit,crates"],
    [["Shop,North", "Rows:,3"], "route,latency"],
  ])("%s is a title above two columns", async (title, header) => {
    const { names, rowCount, said } = await load(lines(...title, header, "a,1", "b,2", "c,3"));
    expect([names.join(), rowCount]).toEqual([header, 3]);
    expect(said).toContain("left out as a title");
  });

  test("names over dates and numbers are no units", async () => {
    const { names } = await load(
      lines("Station,Harbour", "day,mm", "2026-01-01,5", "2026-01-02,7"),
    );
    expect(names).toEqual(["day", "mm"]);
  });

  test.each([["Ann,absent"], ["Ann,sick"], ["Ann,5 ms"]])("%s is no header", async (row) => {
    expect((await load(lines("Student name,Final score", row, "Bo,1", "Cy,2"))).rowCount).toBe(3);
  });
});

describe("summary rows", () => {
  const table = ["name,count,failures,median", "a,10,0,5", "b,30,0,9"];
  test.each([
    ["Aggregated,40,0,8", 2],
    ["Overall,40,0,8", 2],
    ["All requests,40,0,8", 2],
    ["Overall,12,0,8", 3],
  ])("%s", async (row, rowCount) => {
    expect((await load(lines(...table, row))).rowCount).toBe(rowCount);
  });

  test("one above the others is a warning, and a click leaves it out", async () => {
    const text = lines(table[0], "All requests,40,0,8", ...table.slice(1));
    const { rowCount, warnings } = await load(text);
    expect([rowCount, warnings[0].message]).toEqual([
      3,
      expect.stringContaining("counts them twice"),
    ]);
    expect(await load(text, warnings[0].alternatives[0].options)).toMatchObject({
      rowCount: 2,
      warnings: [],
    });
  });

  test("Locust's history keeps its rows, and warns only where they are mixed", async () => {
    const history = (...names: string[]) =>
      load(lines("Users,Type,Name,Requests/s", ...names.map((name) => `1,,${name},0`)));
    expect(await history("Aggregated", "Aggregated", "Aggregated")).toMatchObject({
      rowCount: 3,
      warnings: [],
    });
    const mixed = await history("/a", "Aggregated", "/a", "Aggregated");
    expect([mixed.rowCount, mixed.warnings[0].message]).toEqual([
      4,
      expect.stringMatching(/^Lines 3 and 5/),
    ]);
  });
});

test("InfluxDB's tables are joined by name, with their defaults", async () => {
  const { names, rows } = await load(
    lines(
      "#default,mean,,,",
      ",result,table,_value,host",
      ',,0,1.250,"a\nb"',
      "",
      ",result,table,zone,_value",
      ",max,1,eu,7",
    ),
  );
  expect(names).toEqual(["result", "table", "_value", "host", "zone"]);
  expect(rows).toEqual([
    ["mean", "0", "1.25", "a\nb", null],
    ["max", "1", "7.0", null, "eu"],
  ]);
});

describe("JSON answers", () => {
  const read = (document: unknown) => load(JSON.stringify(document), { interpret: true });

  test("Prometheus' instant vector", async () => {
    const result = [
      { metric: { version: "1.10", value: "x" }, value: [1796119200.781, "1.250"] },
      { metric: { version: "1.1" }, value: [1796119200, "NaN"] },
      { metric: {}, value: [1796119200, "+Inf"] },
    ];
    const { names, rows } = await read({
      status: "success",
      data: { resultType: "vector", result },
    });
    expect(names).toEqual(["time", "value", "version", "value_2"]);
    expect(rows).toEqual([
      ["2026-12-01 10:00:00.781", "1.25", "1.10", "x"],
      ["2026-12-01 10:00:00", null, "1.1", null],
      ["2026-12-01 10:00:00", "inf", null, null],
    ]);
  });

  test("InfluxQL's series", async () => {
    const series = ["a", "b"].map((host, n) => ({
      name: "cpu",
      tags: { host },
      columns: ["time", "mean"],
      values: [["2026-12-01T10:00:00Z", n || null]],
    }));
    const { names, rows } = await read({ results: [{ statement_id: 0, series }] });
    expect(names).toEqual(["measurement", "host", "time", "mean"]);
    expect(rows.map(([, host, , mean]) => [host, mean])).toEqual([
      ["a", null],
      ["b", "1"],
    ]);
  });

  const columns = [{ name: "k" }, { name: "n" }];
  const rows = [
    ["a", "1"],
    ["b", null],
  ];
  test.each([
    ["Elasticsearch", { columns, rows }],
    ["ClickHouse", { meta: columns, data: rows, rows: 2 }],
    ["Splunk", { rows, fields: ["k", "n"], messages: [] }],
    ["Databricks", { manifest: { schema: { columns } }, result: { data_array: rows } }],
    [
      "BigQuery",
      { schema: { fields: columns }, rows: rows.map((row) => ({ f: row.map((v) => ({ v })) })) },
    ],
    [
      "Athena",
      {
        ResultSet: {
          Rows: [["k", "n"], ...rows].map((row) => ({
            Data: row.map((v) => (v ? { VarCharValue: v } : {})),
          })),
          ResultSetMetadata: { ColumnInfo: [{ Name: "k" }, { Name: "n" }] },
        },
      },
    ],
  ])("columns and rows apart, from %s", async (_, document) => {
    expect(await read(document)).toMatchObject({ names: ["k", "n"], rows, warnings: [] });
  });

  test("an answer stays as it loaded before, until its layout is accepted", async () => {
    const answer = fixture("field/prometheus-range.json");
    const { rowCount, notices } = await load(answer);
    expect(rowCount).toBe(2);
    const offer = notices.find(({ interpretation }) => interpretation)!;
    expect((await load(answer, offer.alternatives[0].options)).rowCount).toBe(5);
  });
});

test.each([
  '[[{"field":"a","value":"1"},{"field":"b","value":"x"}],[{"field":"a","value":"2"}]]',
  '[{"columns":["a","b"],"values":[[1,"x"],[2,null]]}]',
  '{"schema":{"fields":[{"name":"a"},{"name":"b"},{"name":"c"}]},"data":[{"a":1,"b":"x"},{"a":2}]}',
])("the rows are found in %s", async (json) => {
  const { names, rows } = await load(json, { interpret: true });
  expect([names, ...rows]).toEqual([
    ["a", "b"],
    ["1", "x"],
    ["2", null],
  ]);
});

test("an array that only starts like an answer is read item by item", async () => {
  const { rows } = await load('[{"columns":3},{"columns":4}]', { interpret: true });
  expect(rows).toEqual([["3"], ["4"]]);
});

test("cells that Spark's show() has cut short are warned of", async () => {
  const rule = "+--------------------+---+";
  const { warnings } = await load(
    lines(
      rule,
      "|                 url| ms|",
      rule,
      "|https://example.c...| 12|",
      rule,
      "only showing top 1 row",
    ),
  );
  expect(warnings.map(({ message }) => message).join()).toMatch(/"url" seems to have been cut/);
});

test.each([
  ["metric,value", "host,web1"],
  ["item,qty", "flour,g"],
  ["Question,Answer", "Name,Bob"],
])("the header %s is no title, although %s has no number", async (header, first) => {
  const { names, rowCount } = await load(lines(header, first, "p50,12", "p90,31", "p99,80"));
  expect([names.join(), rowCount]).toEqual([header, 4]);
});

test("a TOA5 file keeps its header rows when its line ends are doubled", async () => {
  const { names, types } = await load(
    ['"TOA5","site"', '"RECORD","T"', '"RN","Deg C"', '"","Avg"', "0,11.5", "1,9"].join("\r\r\n"),
  );
  expect([names, types]).toEqual([
    ["RECORD", "T"],
    ["BIGINT", "DOUBLE"],
  ]);
});
