import { existsSync, readFileSync } from "node:fs";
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
});
const exportTo = (notebook, output) =>
  foldbook("export", notebook, "--to", "spark", "--output", output);

test("writes the job, prints its commands and names the cells that stay behind", async () => {
  const { code, stdout, stderr } = await exportTo("good.md", "jobs/first");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^Left out lottery: .*calls random/m);
  expect(stdout).toMatch(/^mvn .*\nspark-submit [^]* --data t=t\.csv /);
  expect(readFileSync(join(folder, "jobs/first/README.md"), "utf8")).toContain("results/total");
  expect(existsSync(join(folder, "jobs/first/jar/pom.xml"))).toBe(true);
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
