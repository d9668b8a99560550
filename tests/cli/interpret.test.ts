import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const slowest = 'SELECT max("load time") AS m FROM t';
const notebook = (options: object): string =>
  `---\nfoldbook: 1\ndata: ${JSON.stringify([{ table: "t", files: ["t.csv"], options }])}\n---\n${sqlCell("slowest", slowest)}`;

const { folder, foldbook } = commandFolder({
  "t.csv": "page,load time\nhome,88 ms\nhome,12 s\n",
  "plain.md": notebook({}),
  "seconds.md": notebook({ columns: { "load time": { type: "duration", unit: "s" } } }),
});

const query = (...flags) => foldbook("query", slowest, "--data", "t.csv", "--format=csv", ...flags);

test("without a flag the column stays text, and a notice names it and the flags", async () => {
  expect(await query()).toMatchObject({
    stdout: "m\n88 ms\n",
    stderr: expect.stringMatching(/"load time" can be.*--interpret or --type 'load time=duration'/),
  });
  expect((await query("--type", "load time=duration")).stdout).toBe("m\n12000\n");
});

test("--interpret accepts for a notebook too, whose own unit stays", async () => {
  expect((await foldbook("run", "seconds.md", "--interpret")).stdout).toMatch(/^ *12$/m);
  await foldbook("export", "plain.md", "--to=html", "--output=report.html", "--interpret");
  const report = readFileSync(join(folder, "report.html"), "utf8");
  expect(report).toContain("was read as durations, in milliseconds");
  expect(report).toMatch(/<small>ms<\/small>[^]*12,000/);
});
