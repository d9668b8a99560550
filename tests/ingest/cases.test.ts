import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openPath } from "../../src/cli/open-path.ts";
import { openSql } from "../sql/support.ts";
import { database, file, fixture, fixturePath, load } from "./loading.ts";

interface Case {
  file: string;
  about: string;
  sql: string;
  rows?: Record<string, unknown>[];
  message?: string;
}

const casesIn = async (folder: string): Promise<Case[]> =>
  JSON.parse(await fixture(`${folder}cases.json`).blob.text());

const { run } = await openSql("", database);

/** With Spark's functions, which some cases call. */
async function select(sql: string) {
  const { columns, rows } = await run(sql);
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])));
}

const nearly = (value: unknown) =>
  typeof value === "number" ? Number(value.toPrecision(10)) : value;
const rounded = (rows: Record<string, unknown>[]) =>
  rows.map((row) => Object.entries(row).map(([name, value]) => [name, nearly(value)]));

describe.each([
  ["everyday files", "", {}],
  ["logs and tools' exports, interpreted", "field/", { interpret: true }],
])("%s", async (_, folder, options) => {
  test.each(await casesIn(folder))("$file: $about", async ({ file, sql, rows, message }) => {
    const { warnings } = await load(fixture(folder + file), options);
    const answer = await select(sql);
    if (rows) expect(rounded(answer)).toEqual(rounded(rows));
    if (message) expect(warnings[0]?.message).toMatch(new RegExp(message, "i"));
    else expect(warnings).toEqual([]);
  });
});

test.each(await casesIn("typed/"))("$file: $about", async ({ file, sql, rows, message }) => {
  const { said, warnings } = await load(await openPath(fixturePath(`typed/${file}`)));
  if (rows) expect(rounded(await select(sql))).toEqual(rounded(rows));
  if (message) expect(said).toMatch(new RegExp(message, "i"));
  else expect(warnings).toHaveLength(file === "versions-as-text.xlsx" ? 1 : 0);
});

test("the flights sample loads and asks nothing", async () => {
  const bytes = readFileSync(new URL("../../public/samples/flights.csv.gz", import.meta.url));
  const { rowCount, notices, types } = await load(file(bytes, "flights.csv.gz"));
  expect(rowCount).toBe(150_000);
  expect(types).toEqual(["TIMESTAMP", "BIGINT", "BIGINT", "VARCHAR", "VARCHAR"]);
  expect(notices).toEqual([]);
});
