import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const header = "---\nfoldbook: 1\ndata: [{ table: t, files: [t.csv] }]\n---\n";
const { folder, foldbook } = commandFolder({
  "t.csv": "x\n1\n2\n",
  "good.md":
    header + sqlCell("total", "SELECT sum(x) FROM t") + sqlCell("lottery", "SELECT random()"),
  "broken.md": header + sqlCell("typo", "SELECT y FROM t"),
  "README.md": "Mine.",
  "u.csv": "x\n3\n",
  "pairs.csv": "x,y\n1,2\n",
  "semicolons.csv": "x;y\n3;4\n",
  "shown.md":
    header +
    sqlCell("total", "SELECT sum(x) FROM t") +
    "```yaml cell=compare\n```\n\nWords.\n\n```yaml cell=lifecycle\n```\n",
});
const exportTo = (notebook, output, ...paths) =>
  foldbook(
    "export",
    notebook,
    "--to",
    "spark",
    "--output",
    output,
    ...paths.map((path) => `--data=t=${path}`),
  );

test("writes the job, prints its commands and names the cells that stay behind", async () => {
  const { code, stdout, stderr } = await exportTo("good.md", "jobs/first");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^Left out lottery: .*calls random/m);
  expect(stdout).toMatch(/^mvn .*\nspark-submit [^]* --data t=t\.csv /);
  expect(readFileSync(join(folder, "jobs/first/README.md"), "utf8")).toContain("results/total");
  expect(existsSync(join(folder, "jobs/first/jar/pom.xml"))).toBe(true);
});

test("names every file of a table, and every cell that only shows things", async () => {
  mkdirSync(join(folder, "south"));
  writeFileSync(join(folder, "south/t.csv"), "x\n4\n");
  const { stdout, stderr } = await exportTo("shown.md", "stack", "t.csv", "u.csv", "south/t.csv");
  expect(stdout.match(/t=\S+/g)).toEqual(["t=t.csv", "t=u.csv", "t=2/t.csv"]);
  expect(stderr).toContain("Several files are named t.csv");
  expect(stderr.match(/(?<=^Left out )[^:]+/gm)).toEqual([
    "Compare (cell 2)",
    "Text (cell 3)",
    "Lifecycle (cell 4)",
  ]);

  const mixed = await exportTo("good.md", "stack", "pairs.csv", "semicolons.csv");
  expect(mixed.stderr).toMatch(/takes t as Parquet.*its files differ in format or delimiter/);
});

test("replaces an earlier export, and fails if a cell does", async () => {
  await exportTo("good.md", "again");
  const { code, stderr } = await exportTo("broken.md", "again");
  expect(code).toBe(1);
  expect(stderr).toContain("Left out typo: It failed in the notebook");
  expect(readFileSync(join(folder, "again/job.py"), "utf8")).not.toContain("total");
});

test("writes over no file that is not an export's", async () => {
  const { code, stderr } = await exportTo("good.md", ".");
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining("has a README.md that is not from an export"),
  ]);
  expect(readFileSync(join(folder, "README.md"), "utf8")).toBe("Mine.");
});
