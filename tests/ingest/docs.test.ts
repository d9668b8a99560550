import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "./loading.ts";

const page = readFileSync(new URL("../../docs/files.md", import.meta.url), "utf8");
const valuesIn = (text: string) =>
  [...text.matchAll(/`(.*?)`|NULL/g)].map(([, value]) => value ?? null);
const examples = [...page.matchAll(/^\| (`.*?) *\| ([A-Z]+) *\| (.*?) *\|$/gm)].map((row) =>
  row.slice(1),
);

test.each(examples)("as documented, %s is %s", async (cells, type, values) => {
  const lines = valuesIn(cells).map((cell) => `k\t${cell}\n`);
  const { types, rows, warnings } = await load(`key\tv\n${lines.join("")}`);
  expect([types[1], rows.map(([, value]) => value), warnings]).toEqual([
    type,
    valuesIn(values),
    [],
  ]);
});
