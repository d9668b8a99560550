import fc from "fast-check";
import { test } from "vitest";
import { openTwins } from "./twins.ts";

const { expectTwins } = await openTwins();

/** Makes random choices in a way that fast-check can shrink. */
function writer(gen) {
  const one = (...choices) => {
    const choice = choices[gen(fc.nat, choices.length - 1)];
    return typeof choice === "function" ? choice() : choice;
  };
  const some = (choices, least, most) => {
    const left = [...choices];
    const length = least + gen(fc.nat, most - least);
    return Array.from({ length }, () => left.splice(gen(fc.nat, left.length - 1), 1)[0]);
  };

  const number = () =>
    one("x", "y", "t.x", "x * y", "coalesce(x, 0) + id", "length(my_upper(s))", "my_sqrt(y * y)");
  const test = () =>
    one(
      "x > 5",
      "k = 1",
      "s IS NULL",
      "my_upper(s) = 'ANT'",
      "k IN (SELECT k FROM d)",
      "false",
      "x > (SELECT my_avg(x) FROM t)",
      () => `${test()} ${one("AND", "OR")} ${test()}`,
    );
  const filter = () => one("", "", () => ` FILTER (WHERE ${test()})`);
  const aggregate = () =>
    one(
      () => `my_avg(${number()})`,
      () => `my_sum(${one("", "DISTINCT ")}${number()})`,
      () => `my_count(${one("", "DISTINCT ")}${one("s", "day", "my_upper(s)")})`,
      "my_corr(id, x)",
      () => one("count(*)", `max(${number()})`),
    ) + filter();
  const measure = () =>
    one(
      aggregate,
      aggregate,
      () => `${aggregate()} - 2 * ${aggregate()}`,
      () => `CASE WHEN count(*) > 9 THEN ${aggregate()} END`,
    );
  const source = () =>
    one(
      "t",
      "t",
      "t",
      "t JOIN d USING (k)",
      "t LEFT JOIN d USING (k)",
      "empty t",
      "t JOIN (SELECT label FROM d) ON my_upper(s) = my_upper(label)",
      () => `(FROM t WHERE ${test()}) t`,
      "(SELECT * REPLACE (my_upper(s) AS s) FROM t) t",
    );
  const from = () => `FROM ${source()}${one("", () => ` WHERE ${test()}`)}`;
  const keyChoices = ["k", "t.s", "day", "id % 3", "month(day)", "my_upper(s)", "x > 0"];

  function grouped() {
    const keys = some(keyChoices, 0, 3);
    const names = keys.map((_, i) => `key${i}`);
    const list = one(
      keys,
      names,
      keys.map((_, i) => i + 1),
    ).join(", ");
    const groupBy = one(
      list,
      list,
      "ALL",
      `ROLLUP (${list})`,
      `CUBE (${list})`,
      `GROUPING SETS ((${list}), ())`,
    );
    const items = [
      ...keys.map((key, i) => `${key} AS ${names[i]}`),
      `${measure()} AS m`,
      `${measure()} AS n`,
    ];
    const having = one("", "", " HAVING m > 7.01", () => ` HAVING ${aggregate()} > 0.01`);
    return {
      sql: `SELECT ${items.join(", ")} ${from()}${keys.length ? ` GROUP BY ${groupBy}` : ""}${having}`,
      order: [...names, "round(m, 6)", "round(n, 6)"],
    };
  }

  function windowed() {
    const over = () => ` OVER (${one("", () => `PARTITION BY ${some(keyChoices, 1, 2)}`)})`;
    const items = `id, ${aggregate()}${over()} AS m, ${one(number, () => aggregate() + over())} AS n`;
    return {
      sql: `SELECT ${items} ${from()}${one("", " QUALIFY m > x + 0.01")}`,
      order: ["id", "round(n, 6)"],
    };
  }

  /** ROWS needs an order without ties to have one answer. */
  function frame() {
    const direction = () => one("", " DESC", " NULLS FIRST", " DESC NULLS FIRST");
    const [unit, order, offset] = one(
      () => ["ROWS", `x${direction()}, id, y`, () => one(0, 1, 3, 50, "id % 4")],
      () => ["RANGE", `${one("x", "y")}${direction()}`, () => one(0, 1, 4)],
      () => ["RANGE", `day${direction()}`, () => `INTERVAL ${one(1, 30, 48)} HOURS`],
      () => ["GROUPS", `${one("s", "my_upper(s)", "k, day")}${direction()}`, () => one(0, 1, 2)],
    );
    const [before, after] = [() => `${offset()} PRECEDING`, () => `${offset()} FOLLOWING`];
    const [start, end] = one(
      () => [one(before, "UNBOUNDED PRECEDING"), one(before, "CURRENT ROW", after)],
      () => [one(before, "CURRENT ROW", after), one(after, "UNBOUNDED FOLLOWING")],
    );
    const excluded = one(
      "",
      "",
      () => ` EXCLUDE ${one("CURRENT ROW", "GROUP", "TIES", "NO OTHERS")}`,
    );
    const extent = ` ${unit} BETWEEN ${start} AND ${end}${excluded}`;
    return `${one("", "PARTITION BY k ")}ORDER BY ${order}${one(extent, extent, extent, "")}`;
  }

  function framed() {
    const call = () =>
      one(
        () => `my_avg(${number()})`,
        () => `my_sum(${number()})`,
        "my_count(s)",
      ) + filter();
    const rows = `FROM ${one("t", "t", "empty t")}${one("", () => ` WHERE ${test()}`)}`;
    const items = `id, ${call()} OVER w AS m, ${call()} OVER (${frame()}) AS n`;
    return { sql: `SELECT ${items} ${rows} WINDOW w AS (${frame()})`, order: ["id"] };
  }

  function statement() {
    const { sql, order } = one(grouped, grouped, windowed, framed, framed);
    return one(
      sql,
      `${sql} ORDER BY ${order.join(" DESC, ")} LIMIT 5`,
      `WITH c AS (${sql}) SELECT my_avg(m), my_count(n) FROM c`,
      () => `SELECT m, n FROM (${sql}) UNION ALL SELECT m, n FROM (${grouped().sql})`,
      `CREATE OR REPLACE TABLE made AS ${sql}; INSERT INTO made ${sql}; FROM made`,
    );
  }
  return statement();
}

test("random statements give what they give with DuckDB's own functions", async () => {
  await fc.assert(
    fc.asyncProperty(fc.gen(), (gen) => expectTwins(writer(gen), [1, 3, 64]).then(() => true)),
    { numRuns: Number(process.env.FOLDBOOK_SQL_RUNS ?? 80), endOnFailure: true },
  );
}, 3_600_000);
