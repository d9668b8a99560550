import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { builtIns } from "../../src/functions/built-ins.ts";
import { openSql } from "./support.ts";

const page = readFileSync("docs/sql.md", "utf8");
const { run, failure } = await openSql();

// A page's first example makes its table.
const examples = [];
for (const name of ["sql", "json", "spark-spellings"]) {
  const fences = readFileSync(`docs/${name}.md`, "utf8").matchAll(/^```sql\n([^]*?)\n```/gm);
  const [table, ...rest] = Array.from(fences, ([, sql]) => sql);
  await run(table);
  examples.push(...rest);
}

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
