/** Prints the accuracy table of docs/digests.md: our digest beside DuckDB's, at equal size. */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { tableFromArrays, tableToIPC, utf8 } from "@uwdata/flechette";
import { shapes, shapeSql } from "../../src/notebook/synthetic.ts";
import { rankError, standingIn } from "../../src/sketch/error.ts";
import { exactPercentile } from "../../src/sketch/quantiles.ts";
import { centroidLimit } from "../../src/sketch/tdigest/compress.ts";
import { defaultCompression } from "../../src/sketch/tdigest/tdigest.ts";
import { ascending, digestOf, mergedFrom } from "../sketch/tdigest/samples.ts";
import { openTestDatabase } from "../support/database.ts";
import { centroidCount, probes } from "./accuracy/duckdb-size.ts";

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
loadFlights();

function loadFlights() {
  const file = readFileSync(new URL("../../public/samples/flights.csv.gz", import.meta.url));
  const lines = gunzipSync(file).toString().trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  const column = (name: string) => rows.map((row) => row[header.indexOf(name)]);
  const columns = {
    origin: column("origin"),
    delay: Int32Array.from(column("delay"), Number),
    distance: Int32Array.from(column("distance"), Number),
  };
  const table = tableFromArrays(columns, { types: { origin: utf8() } });
  database.insertArrow("flights", tableToIPC(table, { format: "stream" }), "create");
}

/** The columns stay integers, so `approx_quantile` rounds its answers, which helps it with ties. */
const busyAirports = (column: string) => `
  SELECT origin AS key, ${column} AS value FROM flights
  QUALIFY count(*) OVER (PARTITION BY origin) >= 1000`;

const dataSets = [
  ...shapes.map((shape) => ({
    name: shape.name,
    sql: shapeSql(shape, groupCount * groupSize, groupCount),
    isContinuous: shape.name !== "ties",
  })),
  { name: "flight delays", sql: busyAirports("delay"), isContinuous: false },
  { name: "flight distances", sql: busyAirports("distance"), isContinuous: false },
];

/** Each group's values in the table's order, with `approx_quantile`'s answers and size. */
async function groupsOf(sql: string) {
  await database.query(`CREATE OR REPLACE TABLE sample AS ${sql}`);
  const table = await database.query(`
    SELECT list(value::DOUBLE) AS numbers,
      approx_quantile(value, [${quantiles}])::DOUBLE[] AS answers,
      approx_quantile(value::DOUBLE, [${probes.map((q) => q.toExponential())}]::FLOAT[]) AS curve
    FROM sample GROUP BY key`);
  return table.toArray().map(({ numbers, answers, curve }) => ({
    numbers,
    sorted: ascending(numbers),
    answers,
    centroids: centroidCount(curve),
  }));
}

type Group = Awaited<ReturnType<typeof groupsOf>>[number];

const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

/** For each quantile, the mean over the groups of an answer's rank error. */
function errorsOf(groups: Group[], answer: (group: number, quantile: number) => number) {
  return quantiles.map((q, index) =>
    mean(groups.map(({ sorted }, group) => rankError(q, standingIn(sorted, answer(group, index))))),
  );
}

/** Our errors in one pass and merged, and the size of each digest. */
function measureOurs(groups: Group[], compression: number) {
  const ways = [
    groups.map(({ numbers }) => digestOf(numbers, compression)),
    groups.map(({ numbers }) => mergedFrom(numbers, parts, compression)),
  ];
  return {
    errors: ways.map((digests) =>
      errorsOf(groups, (group, index) => digests[group].quantile(quantiles[index])),
    ),
    sizes: ways.flat().map(({ centroids }) => centroids.length),
  };
}

// So few values are never joined, which gives the count of centroids a known answer.
const [few] = await groupsOf("SELECT 1 AS key, sqrt(range) AS value FROM range(50)");
if (few.centroids !== 50)
  throw new Error(`Counted ${few.centroids} centroids, where there are 50.`);

const loaded = [];
for (const dataSet of dataSets) loaded.push({ ...dataSet, groups: await groupsOf(dataSet.sql) });

const theirSizes = loaded
  .filter(({ isContinuous }) => isContinuous)
  .flatMap(({ groups }) => groups.map(({ centroids }) => centroids));

/** The highest compression at which no digest of ours can be larger than the smallest of DuckDB's. */
let equalCompression = defaultCompression;
while (centroidLimit(equalCompression) > Math.min(...theirSizes)) equalCompression--;

const results = loaded.map(({ groups, ...dataSet }) => ({
  ...dataSet,
  theirs: errorsOf(groups, (group, index) => groups[group].answers[index]),
  exact: errorsOf(groups, (group, index) =>
    exactPercentile(groups[group].sorted, quantiles[index]),
  ),
  equal: measureOurs(groups, equalCompression),
  byDefault: measureOurs(groups, defaultCompression),
}));

const millionths = (error: number) => (error * 1e6).toFixed(error < 1e-5 && error > 0 ? 1 : 0);
const printRow = (cells: string[]) => console.log(`| ${cells.join(" | ")} |`);

console.log(
  `Mean rank error in millionths at compression ${equalCompression}, over ${groupCount} groups of ${groupSize} values.\n` +
    `Each cell: approx_quantile / one pass / merged from ${parts} parts. A loss is in bold.\n`,
);
printRow(["data", ...quantiles.map((q) => `p${q * 100}`)]);
printRow(["---", ...quantiles.map(() => "---:")]);
for (const { name, theirs, exact, equal } of results) {
  const cells = theirs.map((theirError, index) => {
    const ours = equal.errors.map((errors) => errors[index]);
    const marked = ours.map((error) =>
      error > theirError ? `**${millionths(error)}**` : millionths(error),
    );
    return [millionths(theirError), ...marked].join(" / ");
  });
  printRow([name, ...cells]);
  // In a small group the exact percentile lies between two values, and so has a rank error too.
  if (name.startsWith("flight")) printRow([`${name}, exact`, ...exact.map(millionths)]);
}

const describeSizes = (sizes: number[]) =>
  `${mean(sizes).toFixed(0)} centroids on average, from ${Math.min(...sizes)} to ${Math.max(...sizes)}`;

function printSummary(setting: "equal" | "byDefault", compression: number) {
  const continuous = results.filter(({ isContinuous }) => isContinuous);
  const sizes = continuous.flatMap((result) => result[setting].sizes);
  console.log(`Ours at compression ${compression}: ${describeSizes(sizes)}.`);
  for (const [way, label] of ["one pass", "merged"].entries()) {
    const ratios = continuous.flatMap((result) =>
      result[setting].errors[way].map((error, index) => error / result.theirs[index]),
    );
    const below = (limit: number) => ratios.filter((ratio) => ratio < limit).length;
    console.log(
      `  ${label}: of ${ratios.length} cases, ${below(1)} are below approx_quantile's error and ` +
        `${below(0.5)} below half of it. The worst ratio is ${Math.max(...ratios).toFixed(2)}.`,
    );
    if (below(1) < ratios.length) process.exitCode = 1;
  }
}

console.log(`\nOn the continuous shapes:\napprox_quantile: ${describeSizes(theirSizes)}.`);
printSummary("equal", equalCompression);
printSummary("byDefault", defaultCompression);
