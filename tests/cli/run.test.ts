import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const header = (file) => `---\nfoldbook: 1\ndata: [{table: t, files: [${file}]}]\n---\n`;
const medians = sqlCell(
  "medians",
  "SELECT key, tdigest_median(value) AS m FROM t GROUP BY key ORDER BY key",
);

const { foldbook } = commandFolder({
  "data.csv": "key,value\n1,10\n1,20\n2,30\n2,40\n",
  "other.csv": "key,value\n7,1\n7,4\n",
  "good.md": header("data.csv") + medians,
  "elsewhere.md": header("gone.csv") + medians,
  "broken.md": header("data.csv") + sqlCell("wrong", "SELECT nothing FROM t") + medians,
  "newer.md": "---\nfoldbook: 99\n---\n",
  "documented.md": /````markdown\n([^]*)````/.exec(readFileSync("docs/notebooks.md", "utf8"))[1],
  "requests.csv": "route,ms\n/home,10\n/home,20\n/search,30\n/search,40\n",
});

test("prints each result, with the data beside the notebook or from --data", async () => {
  expect(await foldbook("run", "good.md")).toMatchObject({
    code: 0,
    stderr: "",
    stdout: expect.stringMatching(/medians[^]*1 +15\n +2 +35/),
  });
  expect((await foldbook("run", "elsewhere.md", "--data", "t=other.csv")).stdout).toMatch(
    /7 +2\.5/,
  );
});

test("a failed cell fails the run, and the others still print", async () => {
  const { code, stdout, stderr } = await foldbook("run", "broken.md");
  expect(code).toBe(1);
  expect(stderr).toMatch(/Cell 1, SQL "wrong", failed: .*nothing/);
  expect(stdout).toMatch(/2 +35/);
});

test.each([
  ["elsewhere.md", /needs gone\.csv.*--data t=FILE/],
  ["newer.md", /newer\.md: .*format 99/],
  ["data.csv", /not a Foldbook notebook/],
])("%s is refused with the cause", async (file, message) => {
  expect(await foldbook("run", file)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("the tour runs on its sample", async () => {
  const { code, stdout } = await foldbook("run", resolve("public/lessons/tour.md"));
  expect(code).toBe(0);
  expect(stdout).toMatch(/by_airport[^]*ORD[^]*\(12 rows\)/);
});

test("the notebook in the docs runs", async () => {
  const { code, stdout } = await foldbook("run", "documented.md");
  expect(code).toBe(0);
  expect(stdout).toMatch(/slowest[^]*\/search +39\n/);
});
