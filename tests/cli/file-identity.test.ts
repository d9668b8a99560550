import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fingerprintOf } from "../../src/notebook/file-identity.ts";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const csv = (n: number) => `n\n${n}\n`;
const [one, two] = await Promise.all([1, 2].map((n) => fingerprintOf(new Blob([csv(n)]))));

/** Its one result has the sum of each table. */
function notebook(...data: { table: string; files: string[]; fingerprints?: string[] }[]) {
  const sums = data.map(({ table }) => `(SELECT sum(n) FROM ${table})`).join(" || '+' || ");
  return `---\nfoldbook: 1\ndata: ${JSON.stringify(data)}\n---\n${sqlCell("sums", `SELECT '=' || ${sums} AS s`)}`;
}
const source = (table: string, file: string, fingerprint?: string) => ({
  table,
  files: [file],
  fingerprints: fingerprint ? [fingerprint] : undefined,
});

const { folder, foldbook } = commandFolder({
  "sales.csv": csv(1),
  "pasted.txt": csv(1),
  "sales (1).csv": csv(2),
  "next.csv": csv(5),
  "changed.md": notebook(source("t", "sales.csv", two)),
  "twins.md": notebook(source("sales", "sales.csv", one), source("sales_2", "sales.csv", two)),
  "twin-stack.md": notebook({
    table: "t",
    files: ["sales.csv", "sales.csv"],
    fingerprints: [one, two],
  }),
  "grown.md": notebook({
    table: "sales",
    files: ["sales.csv", "feb.csv"],
    fingerprints: [one, two],
  }),
  "old-twins.md": notebook(source("sales", "sales.csv"), source("sales_2", "sales.csv")),
  "old-pastes.md": notebook(source("a", "pasted.txt"), source("b", "pasted.txt")),
  "old-unsure.md": notebook(source("a", "sales.csv"), source("b", "sales.csv")),
});
mkdirSync(join(folder, "south"));
writeFileSync(join(folder, "south/sales.csv"), csv(2));
const run = (file: string, data: string[]) =>
  foldbook("run", file, ...data.flatMap((argument) => ["--data", argument]));

test.each([
  ["changed.md", [], "=1", /^t: Warning: the content of sales\.csv differs/],
  ["changed.md", ["sales (1).csv"], "=2", /^$/],
  ["changed.md", ["next.csv"], "=1", /next: Warning: no cell reads this table.*one of: t/],
  ["twins.md", ["south/sales.csv"], "=1+2", /^$/],
  ["twins.md", ["sales=next.csv", "sales_2=next.csv"], "=5+5", /^sales: Warning.*\nsales_2: Warn/],
  ["grown.md", ["sales.csv", "sales (1).csv"], "=3", /^$/],
  ["old-unsure.md", [], "=1+1", /^Warning: one sales\.csv fills the tables a and b/],
])("%s with --data %j gives %s", async (file, data, sums, stderr) => {
  expect(await run(file, data)).toEqual({
    code: 0,
    stdout: expect.stringContaining(`${sums}\n`),
    stderr: expect.stringMatching(stderr),
  });
});

test.each([
  ["twins.md", /tables sales and sales_2.*--data sales=FILE --data sales_2=FILE/],
  ["twin-stack.md", /table t 2 times.*--data t=FILE --data t=FILE/],
  ["old-twins.md", /One sales\.csv would fill the tables sales and sales_2/],
  ["old-pastes.md", /One pasted\.txt would fill the tables a and b/],
])("in %s, one file does not stand in for two", async (file, message) => {
  expect(await run(file, [])).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
