/** What this checkout answers to a release's program, calls, command lines and stored work. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Notebook } from "../../src/notebook/notebook.ts";
import { builtLibrary, checkout, foldbook, node } from "./built.ts";

/** Compiles `program.ts` against the package's types, and runs it. */
export async function programAnswers(folder: string) {
  const compiler = join(checkout, "node_modules/typescript-native/bin/tsc");
  const options = ["--strict", "--module", "nodenext", "--target", "es2022"];
  await node([compiler, "program.ts", ...options], folder);
  return JSON.parse((await node(["program.js"], folder)).stdout);
}

/** The rows of each call over `data.csv`: one for an aggregate, and one a row for a scalar function. */
export async function callAnswers(folder: string, calls: string[]) {
  const columns = calls.map(
    (call) => `(SELECT list(answer) FROM (SELECT ${call} AS answer FROM data)) AS "${call}"`,
  );
  const args = ["query", `SELECT ${columns.join(", ")}`, "--data", "data.csv", "--format", "json"];
  return JSON.parse((await foldbook(args, folder)).stdout)[0];
}

/** What a command line prints, or else the start of the file that it writes. */
export async function commandAnswer(folder: string, { args, reads, length }) {
  const { stdout } = await foldbook(args, folder);
  return reads ? readFileSync(join(folder, reads), "utf8").slice(0, length) : stdout;
}

/** What `foldbook run` prints for the SQL cells. Other kinds print times and prose, which may change. */
export async function notebookAnswers(folder: string) {
  const { stdout } = await foldbook(["run", "notebook.md"], folder);
  const cells = stdout.split(/^(?=Cell \d+, )/m).filter((cell) => /^Cell \d+, SQL/.test(cell));
  return cells.map((cell) => cell.trim().split("\n"));
}

export function contentsOf({ cells, ...header }: Notebook) {
  return { ...header, cells: cells.map(({ cell }) => cell) };
}

/** Numbers are given as text, since JSON has no NaN or infinity. */
export async function digestAnswers({ writer, base64 }) {
  const { Encoders, TDigest } = await builtLibrary();
  const bytes = Uint8Array.from(Buffer.from(base64, "base64"));
  const digest = writer === "encoder" ? Encoders.tdigest.decode(bytes) : TDigest.fromBytes(bytes);
  const { compression, count, min, max, isExact, centroids } = digest;
  return {
    facts: [compression, count, min, max, isExact, centroids.length].join(" "),
    quantiles: [0.001, 0.1, 0.5, 0.9, 0.99, 0.999].map((q) => digest.quantile(q)).join(" "),
    ranks: [-1, 10, 15, 99.5, 1e4].map((x) => digest.cdf(x)).join(" "),
  };
}
