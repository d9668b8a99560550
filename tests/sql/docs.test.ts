import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { builtIns } from "../../src/functions/built-ins.ts";
import { openSql } from "./support.ts";

const page = readFileSync("docs/sql.md", "utf8");
const [table, ...examples] = Array.from(page.matchAll(/^```sql\n([^]*?)\n```/gm), ([, sql]) => sql);
const { run, failure } = await openSql();
await run(table);

// An example's comments are its result, or words of its error.
test.each(examples)("example %#", async (sql) => {
  const shown = Array.from(sql.matchAll(/^-- (.*)/gm), ([, line]) => line);
  if (shown[0].startsWith("error: ")) {
    expect((await failure(sql)).message).toContain(shown[0].replace("error: ", ""));
    return;
  }
  const { columns, rows } = await run(sql);
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  expect([columns.map(({ name }) => name), ...rows.map((row) => row.map(text))]).toEqual(
    shown.map((line) => line.split("|").map((cell) => cell.trim())),
  );
});

test("every built-in function is listed", () => {
  expect(builtIns.filter(({ name }) => !page.includes(`| \`${name}(`))).toEqual([]);
});
