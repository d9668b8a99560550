/** The command's peak memory on files of awkward shapes, against a narrow table in the same run. */
import { spawnSync } from "node:child_process";
import { statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatBytes } from "../../../src/values/format/units.ts";

const lines = (count: number, line: (row: number) => string) =>
  Array.from({ length: count }, (_, row) => `${line(row)}\n`).join("");

function tenMillionCells(columns: number): string {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) % 1000;
  const line = (cell: (_: unknown, field: number) => unknown) =>
    Array.from({ length: columns }, cell).join();
  return `${line((_, field) => `c${field}`)}\n${lines(1e7 / columns, () => line(next))}`;
}

/** A number for the content is a file of that size with nothing written in it. */
const files: [about: string, content: () => string | number, outcome: RegExp][] = [
  ["10 million cells in 10 columns", () => tenMillionCells(10), /^1000000$/m],
  ["10 million cells in 1,000 columns", () => tenMillionCells(1000), /^10000$/m],
  [
    "100,000 JSON lines, each with one of 1,000 keys",
    () => lines(1e5, (row) => `{"k${row % 1000}":${row % 10}}`),
    /^100000$/m,
  ],
  ["one JSON string, refused", () => `[{"a":"${"x".repeat(200e6)}"}]`, /limit of 32 MB/],
  ["a file over the limit, refused", () => 5e9, /limit of 3 GB/],
  ["one cell", () => "a\n1\n", /^1$/m],
];

const printPeak = `data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))`;

export function printMemoryTable(folder: string): void {
  const path = join(folder, "shape");
  let first: number | undefined;
  console.log("\n| File | Size | Time | Peak memory | Ratio |\n| --- | --: | --: | --: | --: |");
  for (const [about, make, outcome] of files) {
    const content = make();
    writeFileSync(path, typeof content === "string" ? content : "");
    if (typeof content === "number") truncateSync(path, content);
    const query = ["query", "SELECT count(*) FROM t", "--format", "csv", "--data", `t=${path}`];
    const start = performance.now();
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ["--import", printPeak, "dist/cli/foldbook.js", ...query],
      { encoding: "utf8" },
    );
    const seconds = (performance.now() - start) / 1000;
    if (!outcome.test(stdout + stderr)) throw new Error(`${about}: ${stdout}${stderr}`);
    const peak = 1024 * Number(/^peak (\d+)$/m.exec(stdout)![1]);
    const ratio = (peak / (first ??= peak)).toFixed(2);
    const size = formatBytes(statSync(path).size);
    console.log(
      `| ${about} | ${size} | ${seconds.toFixed(1)} s | ${formatBytes(peak)} | ${ratio} |`,
    );
  }
}
