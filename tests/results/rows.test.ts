import { beforeAll, expect, test } from "vitest";
import { openRows } from "../../src/results/row-source.ts";
import { shiftAt, slotOf } from "../../src/ui/results/table/use-row-window.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();
const plain = { sorting: [], filters: [], search: "" };
let cities;

beforeAll(async () => {
  cities = await engine.store(
    "cities",
    `FROM (VALUES ('Oslo', 700, DATE '2024-03-05'), ('O''Fallon', 90, DATE '2024-04-01'),
      ('100%', 1500, DATE '2023-12-31'), (NULL, NULL, NULL)) t(name, size, seen)`,
  );
});

async function idsWith(arrangement) {
  const source = await openRows(engine, cities, { ...plain, ...arrangement });
  return (await source.read(0, 10)).map(({ id }) => id);
}

test.each([
  ["name", "o", [0, 1]],
  ["name", "O'F", [1]],
  ["name", "%", [2]],
  ["name", "=Oslo", [0]],
  ["name", "!oslo", [1, 2, 3]],
  ["name", "!=Oslo", [1, 2, 3]],
  ["name", "null", [3]],
  ["size", "!= 700", [1, 2, 3]],
  ["seen", "!= 2024-03", [1, 2, 3]],
  ["seen", "2023..2024-03", [0, 2]],
  ["size", ">= 700", [0, 2]],
  ["size", "1,500", [2]],
  ["size", "50..700", [0, 1]],
  ["size", "not null", [0, 1, 2]],
  ["seen", "2024", [0, 1]],
  ["seen", "<= 2024-03", [0, 2]],
])("%s filtered by %s", async (id, value, ids) => {
  expect(await idsWith({ filters: [{ id, value }] })).toEqual(ids);
});

test.each([
  ["mood", "SA", [0]],
  ["mood", "=sad", [0]],
  ["mood", "!=no such mood", [0, 1]],
  ["flag", "tr", [0]],
  ["flag", "!=true", [1]],
  ["items", "=[1, 2]", [0]],
  ["seen", "2024-03-05T14:30", [0]],
])("%s, which is not plain text, filtered by %s", async (id, value, ids) => {
  const table = await engine.store(
    "others",
    `FROM (VALUES ('sad'::ENUM('sad', 'ok'), true, [1, 2], TIMESTAMP '2024-03-05 14:30:59'),
      (NULL, NULL, NULL, NULL)) t(mood, flag, items, seen)`,
  );
  const source = await openRows(engine, table, { ...plain, filters: [{ id, value }] });
  expect((await source.read(0, 10)).map((row) => row.id)).toEqual(ids);
});

test("a filter that makes no sense says how to write one, and hides nothing", async () => {
  const source = await openRows(engine, cities, {
    ...plain,
    filters: [{ id: "size", value: "1 OR 1" }],
  });
  expect(source.problems.get("size")).toMatch(/size holds numbers/);
  expect(source.count).toBe(4);
});

test("the search looks in every column, and NULL sorts last either way", async () => {
  expect(await idsWith({ search: "70" })).toEqual([0]);
  expect(await idsWith({ sorting: [{ id: "size", desc: true }] })).toEqual([2, 0, 1, 3]);
  expect(await idsWith({ sorting: [{ id: "size", desc: false }] })).toEqual([1, 0, 2, 3]);
});

test("a sorted result reads rightly far down, even with a column named rowid", async () => {
  const table = await engine.store(
    "long",
    "SELECT i * 7 % 150001 AS rowid FROM range(150001) t(i)",
  );
  const source = await openRows(engine, table, {
    ...plain,
    sorting: [{ id: "rowid", desc: false }],
  });
  const rows = await source.read(99_998, 4);
  expect(rows.map(({ values }) => values[0])).toEqual([99_998, 99_999, 100_000, 100_001]);
  expect(await source.positionOf(rows[1].id)).toBe(99_999);
});

test("the scroll bar of a very long table reaches both ends and the middle", () => {
  const count = 10_000_000;
  const rowAt = (slot) => slot + shiftAt(slot, count);
  expect([0, 50_000, 99_999].map(rowAt)).toEqual([0, count / 2, count - 1]);
  expect([0, count / 2, count - 1].map((row) => slotOf(row, count))).toEqual([0, 50_000, 99_999]);
});
