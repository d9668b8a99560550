import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";

const start = `import { aggregator } from "foldbook";
const sum = { zero: () => 0, reduce: (s: number, x: number) => s + x, merge: (a, b) => a + b, finish: (s) => s };
export const total = aggregator(sum);
`;

const { foldbook } = commandFolder({
  "right.ts": start,
  "wrong.ts": `${start}export const first = aggregator({ ...sum, merge: (a) => a });`,
  "large.ts": `${start}export const capped = aggregator({ ...sum, merge: (a, b) => (b > 1e6 ? a : a + b) });`,
  "endless.ts": `${start}export const spin = aggregator({ ...sum, merge() { for (;;); } });`,
  "scalar.ts": "export const twice = (x: number) => 2 * x;",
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

test.each([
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
