/** Prints the accuracy table of docs/digests.md: our digest beside DuckDB's `approx_quantile`. */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { exactPercentile } from "../../src/notebook/compare/methods.ts";
import { shapes, shapeSql } from "../../src/notebook/synthetic.ts";
import { rankError, standingIn } from "../../src/sketch/error.ts";
import { ascending, digestOf, mergedFrom } from "../sketch/tdigest/samples.ts";
import { openTestDatabase } from "../support/database.ts";

const quantiles = [0.5, 0.9, 0.99, 0.999];
const parts = 64;

const { values: flags } = parseArgs({
  options: {
    groups: { type: "string", default: "100" },
    size: { type: "string", default: "50000" },
  },
});
const [groupCount, groupSize] = [Number(flags.groups), Number(flags.size)];

const database = await openTestDatabase();
const flights = readFileSync(new URL("../../public/samples/flights.csv.gz", import.meta.url));
database.registerFile("upload/flights.csv", gunzipSync(flights));

/** The columns stay integers, so `approx_quantile` rounds its answers, which helps it with ties. */
const busyAirports = (column: string) => `
  SELECT origin AS key, ${column} AS value FROM 'upload/flights.csv'
  QUALIFY count(*) OVER (PARTITION BY origin) >= 1000`;

const dataSets = [
  ...shapes.map((shape) => ({
    name: shape.name,
    sql: shapeSql(shape, groupCount * groupSize, groupCount),
    hasTarget: shape.name !== "ties",
  })),
  { name: "flight delays", sql: busyAirports("delay"), hasTarget: false },
  { name: "flight distances", sql: busyAirports("distance"), hasTarget: false },
];

/** Each group's values in the table's order, with what `approx_quantile` makes of them. */
async function groupsOf(sql: string) {
  await database.query(`CREATE OR REPLACE TABLE sample AS ${sql}`);
  const table = await database.query(`
    SELECT list(value::DOUBLE) AS numbers, approx_quantile(value, [${quantiles}])::DOUBLE[] AS answers
    FROM sample GROUP BY key`);
  return table.toArray() as { numbers: number[]; answers: number[] }[];
}

/** For each quantile, the mean rank errors of `approx_quantile`, one pass, the merge and the exact answer. */
async function measure(sql: string) {
  const groups = await groupsOf(sql);
  const errors = quantiles.map(() => [0, 0, 0, 0]);
  for (const { numbers, answers } of groups) {
    const sorted = ascending(numbers);
    const digests = [digestOf(numbers), mergedFrom(numbers, parts)];
    quantiles.forEach((q, index) => {
      const ours = digests.map((digest) => digest.quantile(q));
      [answers[index], ...ours, exactPercentile(sorted, q)].forEach((answer, method) => {
        errors[index][method] += rankError(q, standingIn(sorted, answer)) / groups.length;
      });
    });
  }
  return errors;
}

const millionths = (error: number) => (error * 1e6).toFixed(error < 1e-5 && error > 0 ? 1 : 0);
const printRow = (cells: string[]) => console.log(`| ${cells.join(" | ")} |`);

console.log(
  `Mean rank error in millionths at compression 100, over ${groupCount} groups of ${groupSize} values.\n` +
    `Each cell: approx_quantile / one pass / merged from ${parts} parts. A loss is in bold.\n`,
);
printRow(["data", ...quantiles.map((q) => `p${q * 100}`)]);
printRow(["---", ...quantiles.map(() => "---:")]);

const ratios: number[] = [];
for (const { name, sql, hasTarget } of dataSets) {
  const errors = await measure(sql);
  const cells = errors.map(([theirs, onePass, merged]) => {
    const ours = [onePass, merged];
    if (hasTarget) ratios.push(...ours.map((error) => error / theirs));
    const marked = ours.map((error) =>
      error > theirs ? `**${millionths(error)}**` : millionths(error),
    );
    return [millionths(theirs), ...marked].join(" / ");
  });
  printRow([name, ...cells]);
  // In a small group the exact percentile lies between two values, and so has a rank error too.
  const floors = errors.map((each) => millionths(each[3]));
  if (name.startsWith("flight")) printRow([`${name}, exact`, ...floors]);
}

const below = (limit: number) => ratios.filter((ratio) => ratio < limit).length;
console.log(
  `\nOf ${ratios.length} cases on continuous shapes, ${below(1)} are below approx_quantile's error ` +
    `and ${below(0.5)} below half of it. The worst ratio is ${Math.max(...ratios).toFixed(2)}.`,
);
if (below(1) < ratios.length) process.exitCode = 1;
