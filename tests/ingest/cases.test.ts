import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { file, fixture, load, select } from "./loading.ts";

interface Case {
  file: string;
  about: string;
  sql: string;
  rows?: Record<string, unknown>[];
  message?: string;
}

const cases: Case[] = JSON.parse(await fixture("cases.json").blob.text());

const nearly = (value: unknown) =>
  typeof value === "number" ? Number(value.toPrecision(10)) : value;
const rounded = (rows: Record<string, unknown>[]) =>
  rows.map((row) => Object.entries(row).map(([name, value]) => [name, nearly(value)]));

test.each(cases)("$file: $about", async ({ file, sql, rows, message }) => {
  const { warnings } = await load(fixture(file));
  const answer = await select(sql);
  if (rows) expect(rounded(answer)).toEqual(rounded(rows));
  if (message) expect(warnings[0]?.message).toMatch(new RegExp(message, "i"));
  else expect(warnings).toEqual([]);
});

test("the flights sample loads and asks nothing", async () => {
  const bytes = readFileSync(new URL("../../public/samples/flights.csv.gz", import.meta.url));
  const { rowCount, notices, types } = await load(file(bytes, "flights.csv.gz"));
  expect(rowCount).toBe(150_000);
  expect(types).toEqual(["TIMESTAMP", "BIGINT", "BIGINT", "VARCHAR", "VARCHAR"]);
  expect(notices).toEqual([]);
});
