import { expect, test } from "vitest";
import { Registry } from "../../../src/functions/registry.ts";
import { suggestSql } from "../../../src/ui/editor/sql-suggestions.ts";

const table = (name, ...columns) => ({
  name,
  rowCount: 1,
  columns: columns.map((name) => ({ name, type: "DOUBLE", kind: "number" })),
});
const tables = [table("flights", "delay", "air time", "order"), table("my staff", "salary")];
const registry = new Registry();
registry.define({ id: "cell", source: "export const scale = (x, by = 2) => x * by;" });

function suggest(sql: string) {
  return suggestSql(sql.replace("|", ""), sql.indexOf("|"), tables, registry.signatures());
}
const typedFor = (sql: string) => suggest(sql).options.map(({ label, apply }) => apply ?? label);

test.each([
  ["SELECT * FROM |", ["flights", '"my staff"']],
  ['SELECT f.| FROM flights AS f, "my staff" s', ["delay", '"air time"', '"order"']],
  ['SELECT s.sa| FROM flights f JOIN "my staff" s', ["salary"]],
  ['SELECT "air |" FROM flights', ["delay", "air time", "order"]],
  ["SELECT delay AS de| FROM flights", []],
])("%s", (sql, expected) => {
  expect(typedFor(sql)).toEqual(expected);
});

test("columns come from the tables in use, or from all before there is one", () => {
  expect(typedFor("SELECT de| FROM Flights")).toContain("delay");
  expect(typedFor("SELECT de| FROM Flights")).not.toContain("salary");
  expect(typedFor("SELECT sa|")).toContain("salary");
});

test("functions come with their parameters", () => {
  const usages = suggest("SELECT t|").options.map(({ label, detail }) => label + detail);
  expect(usages).toEqual(
    expect.arrayContaining(["tdigest_build(x, compression?, weight?)", "scale(x, y?)", "avg(…)"]),
  );
});

test.each([
  ["SELECT de|", true],
  ["FROM flights f|", false],
  ["SELECT flights.|", true],
  ["SELECT |", false],
  ["SELECT 0.|", false],
  ["SELECT 0.5|", false],
])("at %s, the list opens unasked: %s", (sql, prompted) => {
  expect(suggest(sql).prompted).toBe(prompted);
});
