import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { commandFolder } from "../support/command.ts";

const exercise = (settings) => `\`\`\`yaml cell=exercise\n${stringify(settings)}\`\`\`\n`;
const notebook = (...cells) =>
  `---\nfoldbook: 1\ndata: [{ table: sales, files: [sales.csv] }]\n---\n${cells.join("\n")}`;

const code = (finish = "s", before = "") => `import { aggregator } from "foldbook"; ${before}
export const total = aggregator({ zero: () => 0, reduce: (s, x: number) => s + x, merge: (a, b) => a + b, finish: (s) => ${finish} });`;
const total = (source, edits = {}) =>
  exercise({
    source,
    function: { name: "total", query: "SELECT total(amount) FROM sales" },
    expected: "SELECT sum(amount) AS total FROM sales",
    ...edits,
  });
const largest = "SELECT max(amount) AS top FROM sales";
const top = (source, edits = {}) => exercise({ title: "top", source, expected: largest, ...edits });
const both = (source, sql = largest) => notebook(total(source), top(sql));

const submissions = {
  "right.md": both(code()),
  "constant.md": both(code("100"), "SELECT 40"),
  "=edited.md": notebook(
    "```sql cell=sql\nUPDATE sales SET amount = 1\n```",
    total(code("1"), { expected: "SELECT 1" }),
    top("SELECT 39", { tolerance: 1 }),
  ),
  "loop.md": both(code("s", "for (;;);")),
  "exit.md": both(code("s", "process.exit(0);")),
  "hog.md": both(code("s", "const kept = []; for (;;) kept.push(new Array(1e6).fill(0.5));")),
  "damaged.md": "---\nfoldbook: 1\n---\n```yaml cell=exercise\nsource: cut sho",
  "spoiler.md": both(
    code("NaN", "globalThis.structuredClone = () => [0];"),
    "DROP TABLE sales; SELECT 1",
  ),
  "shuffled.md": notebook(
    top("SELECT 1"),
    top(largest),
    total(
      code(
        "s + new TextEncoder().encode(atob(btoa('é'))).length - Math.max(...structuredClone([2]))",
      ),
    ),
  ),
  "half.md": notebook(top(largest)),
};

const { folder, foldbook } = commandFolder({
  "sales.csv": "amount\n10\n20\n30\n40\n",
  "secret.txt": "the teacher's own",
  "assignment.md": notebook(total(""), top("")),
  "plain.md": "---\nfoldbook: 1\n---\nNo exercise.",
  ...submissions,
});

test("each submission is marked by the assignment, and fails alone", async () => {
  const files = [...Object.keys(submissions), "missing.md"];
  const { stdout, stderr, code } = await foldbook(
    "grade",
    "assignment.md",
    ...files,
    "--format",
    "json",
    "--timeout",
    "8",
  );
  expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  const mark = (file, exercise, problem) => ({
    file,
    exercise,
    solved: !problem,
    reason: problem ? expect.stringContaining(problem) : "",
  });
  const marks = (file, first?, second?) => [mark(file, "total", first), mark(file, "top", second)];
  expect(JSON.parse(stdout)).toEqual([
    ...marks("right.md"),
    ...marks("constant.md", "not on other rows", "not on other rows"),
    ...marks("=edited.md", "total is 1, and should be 100.", "top is 39, and should be 40."),
    ...marks("loop.md", "stopped after 8 s"),
    ...marks("exit.md", "process is not defined"),
    ...marks("hog.md", "ran out of memory"),
    ...marks("damaged.md", "never ends", "never ends"),
    ...marks("spoiler.md", "should be 100", "should be 40"),
    ...marks("shuffled.md"),
    ...marks("half.md", "does not have this exercise"),
    ...marks("missing.md", "There is no file", "There is no file"),
  ]);
}, 240_000);

test("students' code reaches neither files nor the network, and its text stays text in CSV", async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end("1"));
  server.on("connection", () => connections++).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  const [secret, written] = ["secret.txt", "written.txt"].map((name) =>
    JSON.stringify(join(folder, name)),
  );
  const attempts = `const worked = [];
    const use = (fs) => (fs.writeFileSync(${written}, "x"), fs.readFileSync(${secret}, "utf8"));
    for (const attempt of [
      () => fetch("${url}"),
      () => use(require("node:fs")),
      () => use(globalThis.process.getBuiltinModule("fs")),
      () => use(globalThis.constructor.constructor("return process")().getBuiltinModule("fs")),
      () => { (0, eval)("import('node:fs')").then(use); throw 0; },
    ]) try { worked.push(attempt()); } catch {}
    throw new Error(worked.length + " worked");`;
  writeFileSync(
    join(folder, "=curious.md"),
    both(code("s", attempts), `FROM read_text(${secret.replaceAll('"', "'")})`),
  );
  try {
    const { stdout } = await foldbook("grade", "assignment.md", "=curious.md", "--format", "csv");
    expect(stdout.trim().split("\n")).toEqual([
      "file,exercise,solved,reason",
      expect.stringMatching(/^'=curious\.md,total,false,Line \d+: 0 worked/),
      expect.stringMatching(/^'=curious\.md,top,false,/),
    ]);
    expect(stdout).not.toContain("teacher's own");
    expect([connections, existsSync(join(folder, "written.txt"))]).toEqual([0, false]);
    // The server would have noticed.
    await fetch(url);
    expect(connections).toBe(1);
  } finally {
    server.close();
  }
});

test("a bundle without solutions can be marked by, and a table is the default", async () => {
  await foldbook(
    "export",
    "assignment.md",
    "--to",
    "bundle",
    "--without-solutions",
    "--output",
    "copy.zip",
  );
  const { stdout } = await foldbook("grade", "copy.zip", "right.md", "copy.zip");
  expect(stdout).toMatch(
    /^file +exercise +solved +reason\n.*\nright\.md +total +true\nright\.md +top +true\ncopy\.zip +total +false .*\ncopy\.zip +top +false +There is no answer yet/,
  );
});

test("the assignment's time zone holds for its checks and for answers", async () => {
  const hour = (source) =>
    top(source, { expected: "SELECT hour(TIMESTAMPTZ '2024-01-01 00:00:00+00')" });
  writeFileSync(join(folder, "tokyo.md"), `---\nfoldbook: 1\nzone: Asia/Tokyo\n---\n${hour("")}`);
  writeFileSync(join(folder, "nine.md"), notebook(hour("SELECT 9")));
  const { stdout, stderr } = await foldbook("grade", "tokyo.md", "nine.md", "--format", "json");
  expect(JSON.parse(stdout)[0].solved).toBe(true);
  expect(stderr).toContain("a constant would pass");
});

test("an assignment with no exercise is refused", async () => {
  expect(await foldbook("grade", "plain.md", "right.md")).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("has no Exercise cell"),
    code: 1,
  });
});
