import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";

const start = `import { aggregator } from "foldbook";
const sum = { zero: () => 0, reduce: (s: number, x: number) => s + x, merge: (a, b) => a + b, finish: (s) => s };
export const total = aggregator(sum);
`;

/** No made-up text meets its condition. */
const hidden = `import { aggregator } from "foldbook";
export const weak = aggregator({
  zero: () => 0,
  reduce: (n, word: string) => n + Number([...word].reverse().join("") === "drowssap"),
  merge: (a, b) => Math.max(a, b),
  finish: (n) => n,
});`;

const notebook = (source: string): string => `---
foldbook: 1
data: [{ table: logins, files: [logins.csv] }]
---

\`\`\`ts cell=function
${source}
\`\`\`

\`\`\`sql cell=sql {"name":"audit"}
SELECT weak(lower(word)) FROM logins
\`\`\`
`;

const { folder, foldbook } = commandFolder({
  "right.ts": start,
  "wrong.ts": `${start}export const first = aggregator({ ...sum, merge: (a) => a });`,
  "large.ts": `${start}export const capped = aggregator({ ...sum, merge: (a, b) => (b > 1e6 ? a : a + b) });`,
  "endless.ts": `${start}export const spin = aggregator({ ...sum, merge() { for (;;); } });`,
  "scalar.ts": "export const twice = (x: number) => 2 * x;",
  "hidden.ts": hidden,
  "logins.md": notebook(hidden),
  "unloadable.md": notebook("export const weak = ;"),
  "logins.csv": "word\nhunter2\nPASSWORD\n",
  "pay.csv": "salary\n2000000\n3000000\n",
});

test("lawful aggregates pass", async () => {
  expect(await foldbook("check", "right.ts")).toEqual({
    stdout: "total keeps all 6 laws, on seeded numbers.\n",
    stderr: "",
    code: 0,
  });
});

test("a broken law fails, with the function, the law and a counter-example", async () => {
  const { stdout, code } = await foldbook("check", "wrong.ts");
  expect(stdout).toMatch(/total keeps all 6 laws[^]*first breaks 3 laws/);
  expect(stdout).toMatch(
    /BROKEN {2}merge is commutative\n +Merging \[\d\] with \[\d\] gives \d, but/,
  );
  expect(code).toBe(1);
});

test("a column's own values are tried", async () => {
  const { stdout, code } = await foldbook(
    "check",
    "large.ts",
    "--data",
    "pay.csv",
    "--column",
    "salary",
  );
  expect(stdout).toMatch(/capped breaks[^]*\[[23]000000\]/);
  expect(code).toBe(1);
});

test("what is not checked says so, and fails only with --strict", async () => {
  const { stdout, code } = await foldbook("check", "hidden.ts");
  expect(stdout).toMatch(/^weak is not checked\.\n.*never changed.*--data and --column/);
  expect(code).toBe(0);
  expect(await foldbook("check", "hidden.ts", "--strict")).toMatchObject({ stdout, code: 1 });
});

test("a notebook is checked on the rows that its cells pass, and so is its report", async () => {
  const { stdout, code } = await foldbook("check", "logins.md");
  expect(stdout).toMatch(
    /^weak breaks a law, on real rows from audit and seeded text[^]*"password"/,
  );
  expect(code).toBe(1);
  await foldbook("export", "logins.md", "--to", "html", "--output", "logins.html");
  expect(readFileSync(join(folder, "logins.html"), "utf8")).toContain(
    "breaks a law</strong>, on real rows from audit",
  );
});

test.each([
  [["unloadable.md"], "Cell 1, Function, failed: Line 1: Syntax error"],
  [["scalar.ts"], "exports no aggregate"],
  [["missing.ts"], "There is no file missing.ts"],
  [["right.ts", "--column", "salary"], "give one table with --data"],
  [["endless.ts", "--timeout", "1"], "Stopped after 1 s"],
])("%j fails with a message", async (args, message) => {
  expect(await foldbook("check", ...args)).toMatchObject({
    stderr: expect.stringContaining(message),
    code: 1,
  });
});
