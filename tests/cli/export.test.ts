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

test("never writes over the notebook, and names a folder that is missing", async () => {
  expect((await toHtml("good.md", "good.md")).stderr).toContain("is the notebook itself");
  expect((await toHtml("good.md", "gone/a.html")).stderr).toContain("its folder does not exist");
});

test("foldbook run prints a comparison", async () => {
  const { stdout } = await foldbook("run", "good.md");
  expect(stdout).toMatch(/4 values in 2 groups[^]*percentile_approx +33\.3%[^]*Compression 5 is/);
});
