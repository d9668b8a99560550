import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const header = "---\nfoldbook: 1\ntitle: <Teams>\ndata: [{table: t, files: [data.csv]}]\n---\n";
const cells = `\`\`\`yaml cell=group-by
{ table: t, keys: [{ column: key }], value: value }
\`\`\`

\`\`\`yaml cell=compare
{ table: t, keys: [{ column: key }], value: value, percentiles: [0.5], budget: {} }
\`\`\`
`;

const { folder, foldbook } = commandFolder({
  "data.csv": "key,value\n<i>a,10\n<i>a,20\nb,30\nb,40\n",
  "good.md": header + cells,
  "messy.csv": 'key,value\na,"1,250"\n',
  "laws.md": `${header.replace("[data.csv]", "[messy.csv], fingerprints: [other]")}${sqlCell("total", "SELECT 12345678901234567.891 AS secret_name")}
\`\`\`ts cell=function
import { aggregator } from "foldbook";
export const lopsided = aggregator({ zero: () => 0, reduce: (s, x: number) => s + x, merge: (a, b) => a - b, finish: (s) => s });
\`\`\`

${cells}`,
  "broken.md": header + sqlCell("wrong", "SELECT nothing FROM t") + cells,
});
const toHtml = (notebook, output) =>
  foldbook("export", notebook, "--to", "html", "--output", output);
const read = (name) => readFileSync(join(folder, name), "utf8");

test("writes one page with the tables and the charts, which refers to nothing else", async () => {
  expect(await toHtml("good.md", "good.html")).toMatchObject({ code: 0, stdout: "" });
  const html = read("good.html");
  expect(html).toContain("<title>&lt;Teams&gt;</title>");
  expect(html).toMatch(/&lt;i&gt;a<\/td>.*?>15\.0<.*?>19\.0<.*?>b<\/td>.*?>35\.0</);
  expect(html.match(/<svg class="plot"/g)).toHaveLength(3);
  expect(html).not.toMatch(/<script|<link|<i>a|src=|url\((?!data:)/);
});

test("a failed cell shows in the report and fails the command", async () => {
  const { code, stderr } = await toHtml("broken.md", "broken.html");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Cell 1, SQL, failed: .*nothing/)]);
  expect(read("broken.html")).toMatch(/class="problem">[^<]*nothing[^]*>35\.0</);
});

test("the report has import warnings and broken laws, and can hide the code", async () => {
  const args = ["export", "laws.md", "--output", "laws.html", "--hide-code", "--to"];
  expect((await foldbook(...args, "html")).code).toBe(0);
  const html = read("laws.html");
  expect(html).toMatch(/class="warning">t: [^<]*1,250/);
  expect(html).toContain("the content of messy.csv differs");
  expect(html).toMatch(/lopsided<\/code> <strong data-verdict="broken">breaks \d laws/);
  expect(html).toContain(">12,345,678,901,234,567.891<");
  expect(html).toContain("The code is hidden in this report.");
  expect(html).not.toMatch(/<pre|SELECT|a - b/);
  expect((await foldbook(...args, "spark")).stderr).toContain("only for --to html");
});

test("the command prints a long decimal whole, and no byte-order mark", async () => {
  const sql = "SELECT 12345678901234567.891 AS a";
  expect((await foldbook("query", sql)).stdout).toContain("12345678901234567.891");
  await foldbook("query", sql, "--output", "a.csv");
  expect(read("a.csv")).toBe("a\n12345678901234567.891\n");
});

test("never writes over the notebook, and names a folder that is missing", async () => {
  expect((await toHtml("good.md", "good.md")).stderr).toContain("is the notebook itself");
  expect((await toHtml("good.md", "gone/a.html")).stderr).toContain("its folder does not exist");
});

test("foldbook run prints a comparison", async () => {
  const { stdout } = await foldbook("run", "good.md");
  expect(stdout).toMatch(/4 values in 2 groups[^]*percentile_approx +33\.3%[^]*Compression 5 is/);
});
