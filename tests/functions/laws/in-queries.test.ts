import { expect, test } from "vitest";
import { drawPassedRows } from "../../../src/notebook/call-rows.ts";
import { passedQueries } from "../../../src/notebook/passed-rows.ts";
import { runOnce } from "../../../src/notebook/run/run-once.ts";
import { testEngine } from "../../support/engine.ts";
import { notebookOf } from "../../support/notebook.ts";
import { moduleOf } from "./check-source.ts";

const engine = testEngine({ workers: 1 });
const define = (source: string) => engine.define({ id: "cell", source: moduleOf(source) });
const answers = async (sql: string, options = {}) => (await engine.query(sql, options)).rows;

test("a notebook's calls give the rows that they pass, each different row once", async () => {
  const cell = (name, sql) => `\`\`\`sql cell=sql {"name":"${name}"}\n${sql}\n\`\`\``;
  const notebook = notebookOf(
    [
      cell("t", "SELECT i, i % 2 AS odd, (i = 4321)::INT AS rare FROM range(9000) AS r(i)"),
      cell(
        "mapped",
        "WITH few AS (FROM t WHERE i < 9) SELECT myAverage(10 * i) FILTER (WHERE i > 3) FROM few WHERE odd = 1 GROUP BY odd",
      ),
      cell("nested", "SELECT MYAVERAGE(m) FROM (SELECT weightedMean(odd, 1) AS m FROM t)"),
      cell(
        "correlated",
        "SELECT (SELECT myAverage(u.i) FROM t u WHERE u.odd = t.odd) FROM t LIMIT 1",
      ),
      "```yaml cell=group-by\nname: grouped\ntable: t\naggregates: [{ function: myAverage, columns: [rare] }]\n```",
    ].join("\n\n"),
  );
  const state = await runOnce(engine, notebook, new Map());
  const passed = await drawPassedRows(engine, passedQueries("myAverage", notebook, state));
  expect(passed.map(({ description, rows }) => [description, rows.flat().sort()])).toEqual([
    ["real rows from mapped", [50, 70]],
    ["real rows from nested", [0.5]],
    ["real rows from grouped", [0, 1]],
  ]);
});

test.each([
  ["a Set", "finish: same", "same", "holds"],
  ["a Map", "finish: (b) => new Map([...b].map((x) => [x, 1]))", "same", "holds"],
  ["a list", "finish: (b) => [...b]", "different", "broken"],
  [
    "a list with a tolerance",
    "finish: (b) => [...b], tolerance: (a, b) => a.length === b.length",
    "tolerated",
    "holds",
  ],
])("Lifecycle and the laws agree on %s in another order", async (_, finish, likeness, verdict) => {
  await define(
    `zero: () => new Set(), reduce: (b, x: number) => b.add(x), merge: (a, b) => new Set([...b, ...a]), ${finish}`,
  );
  const rows = [1, 2, 3].map((x) => ({ group: 0, args: [x] }));
  const { results, onePass } = await engine.trace({
    ...{ name: "f", width: 1, groupCount: 1, mergeOrder: "tree" },
    partitions: [rows.slice(0, 1), rows.slice(1)],
    onePassRows: rows,
  });
  expect(results).not.toEqual(onePass.results);
  expect([onePass.likenesses[0], (await engine.check({ name: "f" })).verdict]).toEqual([
    likeness,
    verdict,
  ]);
});

test.each([
  ["f(i ORDER BY -i)", 0, false],
  ["f(i) OVER (ORDER BY -i ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)", 0, false],
  ["f(i) OVER w", 0, false],
  ["f(i)", 99, true],
  ["f(i) OVER ()", 99, true],
])("an ordered aggregate as %s", async (call, last, isNoticed) => {
  await define(
    "ordered: true, zero: () => null, reduce: (_, x: number) => x, merge: (a, b) => b ?? a, finish: same",
  );
  const notices = [];
  const window =
    "WINDOW w AS (ORDER BY -i ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)";
  const rows = await answers(`SELECT ${call} FROM range(100) AS t(i) ${window} LIMIT 1`, {
    partitions: 7,
    onNotice: (message) => notices.push(message),
  });
  expect(rows).toEqual([[last]]);
  expect(notices).toEqual(isNoticed ? [expect.stringContaining("f(… ORDER BY time)")] : []);
});

test("an ordered aggregate sees each of very many groups in order", async () => {
  await define(
    "ordered: true, zero: () => null, reduce: (_, x: number) => x, merge: (a, b) => b ?? a, finish: same",
  );
  const lasts = `SELECT f(i ORDER BY hash(i)) AS ours, last(i ORDER BY hash(i)) AS theirs
    FROM range(100000) AS t(i) GROUP BY i % 20000`;
  expect(await answers(`SELECT count(*) FROM (${lasts}) WHERE ours = theirs`)).toEqual([[20000]]);
});

test("Encoders.map carries arguments, buffers and results", async () => {
  await define(`const counts = Encoders.map(Encoders.string, Encoders.int);
    const merge = (a, b) => (b.forEach((n, key) => a.set(key, (a.get(key) ?? 0) + n)), a);
    export const f = aggregator({
      zero: () => new Map(), reduce: merge, merge, finish: (b) => (b.size > 0 ? b : null),
      inputEncoders: [counts], bufferEncoder: counts, outputEncoder: counts,
    });`);
  const totals =
    "SELECT i % 2 AS odd, f(MAP {'all': 1, 'k' || i % 4: i::INT}) AS m FROM range(8) AS t(i) GROUP BY odd";
  expect(
    await answers(
      `SELECT typeof(m), m['all'], m['k2'], cardinality(m) FROM (${totals}) ORDER BY odd`,
    ),
  ).toEqual([
    ["MAP(VARCHAR, INTEGER)", 4, 2 + 6, 3],
    ["MAP(VARCHAR, INTEGER)", 4, null, 3],
  ]);
  expect(await answers("SELECT f(MAP {'a': 1}) FROM range(0)")).toEqual([[null]]);
  const many = "SELECT f(MAP {'a': i::INT}) AS m FROM range(5000) AS t(i) GROUP BY i";
  expect(await answers(`SELECT sum(m['a']) FROM (${many})`)).toEqual([[(4999 * 5000) / 2]]);
  await expect(answers("SELECT f(1)")).rejects.toThrow("1 does not fit Encoders.map");
});

test.each([
  ["new Map([[null, 1]])", "no null among its keys"],
  ["new Map([[new Date(0), 1], [new Date(0), 2]])", "keys differ in content"],
  ["({ a: 1 })", "takes a Map"],
])("%s is no MAP", async (result, message) => {
  await define(
    `...total, reduce: add, finish: () => ${result}, outputEncoder: Encoders.map(Encoders.timestamp, Encoders.int)`,
  );
  await expect(answers("SELECT f(1)")).rejects.toThrow(message);
});

const oddities = "(VALUES ('inf'::DOUBLE), ('-inf'), ('nan'), ('nan'), (1)) AS t(x)";
const instants =
  "(SELECT TIMESTAMP '2024-05-01 12:00:00' + to_microseconds(i) AS x FROM range(-500, 500) AS r(i))";

test.each([
  ["x", oddities],
  ["[x, NULL]", oddities],
  ["{a: x}", oddities],
  ["x", instants],
  ["{a: [x]}", instants],
])("approxDistinct(%s) tells apart what DuckDB does, in %s", async (value, from) => {
  const [[estimate, exact]] = await answers(
    `SELECT approxDistinct(${value}), count(DISTINCT ${value}) FROM ${from}`,
  );
  expect(Math.abs(estimate - exact)).toBeLessThanOrEqual(0.04 * exact);
});

test("a Date has its microseconds beside it, and is a plain Date otherwise", async () => {
  await define(
    `export const f = (at: Date) => JSON.stringify([at, at.microseconds, Object.keys(at)]);`,
  );
  expect(
    await answers("SELECT f(x) FROM (VALUES (TIMESTAMP '1969-12-31 23:59:59.998007')) AS t(x)"),
  ).toEqual([['["1969-12-31T23:59:59.998Z",7,[]]']]);
});

test("the gallery at the edges of text and numbers", async () => {
  expect(
    await answers("SELECT maxLength(x), max(length(x)) FROM (VALUES ('😀'), ('a😀')) AS t(x)"),
  ).toEqual([[2, 2]]);
  const [[bins, older]] = await answers(`SELECT binCounts(x), pearsonUdaf(x, x) FROM ${oddities}`);
  expect(bins).toEqual([-Infinity, 0, Infinity].map((start) => ({ start, count: 1 })));
  expect(older).toBeNaN();
  for (const scale of [1e100, 1e-100]) {
    const [[correlation]] = await answers(
      `SELECT pearson(i * ${scale}, -i * ${scale}) FROM range(5) AS t(i)`,
    );
    expect(correlation).toBeCloseTo(-1, 12);
  }
  const [[distance]] = await answers("SELECT euclideanDistance([0, 0], [3e200, 4e200])");
  expect(distance / 5e200).toBeCloseTo(1, 12);
});
