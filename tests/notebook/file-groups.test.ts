import { expect, test } from "vitest";
import { groupFiles, joinGroups } from "../../src/notebook/file-groups.ts";

const files = (...names) => names.map((name) => ({ name, blob: new Blob([]) }));
const shape = ({ table, files }) => [table, files.map(({ name }) => name)];

test("Spark's output folder is one table, without its bookkeeping", () => {
  const chosen = files(
    "part-00001-x.csv",
    "_SUCCESS",
    ".part-00000-x.csv.crc",
    "part-00000-x.csv",
    "other.csv",
  );
  expect(groupFiles(chosen).map(shape)).toEqual([
    ["parts", ["part-00000-x.csv", "part-00001-x.csv"]],
    ["other", ["other.csv"]],
  ]);
});

test("joined files are named by their common start, and put in order", () => {
  const joined = joinGroups(groupFiles(files("Sales 2024-10.csv", "Sales 2024-9.csv")));
  expect(shape(joined)).toEqual(["sales_2024", ["Sales 2024-9.csv", "Sales 2024-10.csv"]]);
  expect(joinGroups(groupFiles(files("a.csv", "b.csv"))).table).toBe("data");
});

test("a folder is one table, and so is what was inside a partitioned or a Delta folder", () => {
  const tables = (...names: string[]) =>
    groupFiles(files(...names)).map(({ table, files }) => `${table} ${files.length}`);
  expect(tables("Sales/a.csv", "b.csv", "Sales/x/c.csv")).toEqual(["sales 2", "b 1"]);
  expect(tables("day=1/a.csv", "day=2/a.csv")).toEqual(["parts 2"]);
  expect(tables("_delta_log/0.json", "a.parquet", "x7/b.parquet")).toEqual(["parts 3"]);
});
