import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { generatedSql, type Shape } from "./speed/data.ts";
import { frameLengths } from "./speed/frames.ts";
import { megabytes, printTable, ratio, whole } from "./speed/markdown.ts";
import { measurePage } from "./speed/page.ts";
import { buildJobs, places, type Place } from "./speed/places.ts";
import { statements } from "./speed/queries.ts";

const parts = ["targets", "shapes", "frames", "memory", "page"];

const flags = new Command("npm run bench --")
  .description("Times Foldbook beside its peers, and prints the tables of docs/performance.md.")
  .addOption(new Option("--only <PART...>", "some of the parts").choices(parts).default(parts))
  .addOption(
    new Option("--in <PLACE...>", "where to run")
      .choices(Object.keys(places))
      .default(Object.keys(places)),
  )
  .option("--scale <SHARE>", "a share of the rows, such as 0.1 for a quick look", Number, 1)
  .option("--rounds <N>", "how often the contenders take turns", Number, 3)
  .parse()
  .opts();

function shape(millions: number, groups: number, keys = "text", values = "continuous") {
  const rows = Math.round(millions * 1e6 * flags.scale);
  return { rows, groups: Math.min(groups, Math.ceil(rows / 5)), keys, values } as Shape;
}

const target = shape(10, 100);
const tenthOfTarget = shape(1, 100);
const millionGroups = shape(5, 1_000_000, "integer");
const otherShapes = [
  shape(10, 1, "integer"),
  shape(10, 100, "integer"),
  shape(10, 100, "text", "tied"),
  shape(10, 10_000),
  shape(1, 10_000, "integer", "tied"),
  millionGroups,
  "flights" as const,
];

function describe(source: Shape | "flights") {
  if (source === "flights") return "3,000,000 real flights: delay by origin";
  const { rows, groups, keys, values } = source;
  const tied = values === "tied" ? ", tied values" : "";
  return `${whole(rows)} rows, ${whole(groups)} ${keys} ${groups === 1 ? "key" : "keys"}${tied}`;
}

const folder = mkdtempSync(join(tmpdir(), "foldbook-bench-"));

async function inFresh<T>(name: string, work: (place: Place) => Promise<T>) {
  const place = await places[name](folder);
  try {
    return await work(place);
  } finally {
    await place.close();
  }
}

async function timeShapes(place: Place, sources: (Shape | "flights")[]) {
  const results = [];
  for (const source of sources) {
    console.error(`  ${describe(source)}`);
    const rounds = source === millionGroups ? 1 : flags.rounds + (source === target ? 2 : 0);
    results.push({ source, ...(await place.run("queries", source, rounds)) });
  }
  return results;
}

async function printTimes(name: string, place: Place) {
  const results = [];
  if (flags.only.includes("targets")) {
    results.push(...(await timeShapes(place, [target, tenthOfTarget])));
    const [{ times }, { times: tenth }] = results;
    const sketches = await place.run("sketches", target.rows, flags.rounds + 2);
    const averages = await place.run("averages", target, flags.rounds + 2);
    const rows = [
      ["First run, against `approx_quantile`", times.first, times.approx],
      ["Run again, against `approx_quantile`", times.again, times.approx],
      ["Run again, against `quantile_cont`", times.again, times.exact],
      ["One digest by `addAll`, against npm `tdigest`", sketches.addAll, sketches.tdigest],
      ["One digest by `add`, against npm `tdigest`", sketches.add, sketches.tdigest],
      ["One digest by `add`, against `@datadog/sketches-js`", sketches.add, sketches.ddsketch],
      ["A user's average over grouped rows, against Arquero", averages.foldbook, averages.arquero],
    ];
    printTable(
      `${name}: ${describe(target)}`,
      ["Measure", "Foldbook, ms", "Peer, ms", "Times as fast"],
      rows.map(([measure, ours, peer]) => [measure, whole(ours), whole(peer), ratio(peer / ours)]),
    );
    console.log(`Ten times the rows take ${ratio(times.first / tenth.first)} as long.\n`);
  }
  if (flags.only.includes("shapes")) results.push(...(await timeShapes(place, otherShapes)));
  printTable(
    `${name}: every shape of data`,
    [
      ...["Data", "First, ms", "Again, ms", "`approx_quantile`, ms", "`quantile_cont`, ms"],
      ...["First against `approx_quantile`", "Rank error, ours / its"],
    ],
    results.map(({ source, times, errors }) => [
      describe(source),
      ...[times.first, times.again, times.approx, times.exact].map(whole),
      ratio(times.approx / times.first),
      `${whole(errors.first * 1e6)} / ${whole(errors.approx * 1e6)}`,
    ]),
  );
}

async function printFrames(name: string, place: Place) {
  const results = await place.run("frames", 1e6 * flags.scale, flags.rounds);
  const [short, long] = frameLengths;
  printTable(
    `${name}: moving frames`,
    [
      "Measure",
      "Rows",
      `Frame of ${short}, ms`,
      `Frame of ${whole(long)}, ms`,
      "Long against short",
      `DuckDB's own at ${short}, ms`,
    ],
    results.map(({ measure, rows, times }) => [
      measure,
      ...[rows, times.short, times.long].map(whole),
      ratio(times.long / times.short),
      whole(times.duckdb),
    ]),
  );
}

/** Each figure comes from a fresh engine, because a process's peak never falls. */
async function printMemory(name: string) {
  const rows = [];
  for (const source of [target, millionGroups]) {
    console.error(`  memory: ${describe(source)}`);
    let tableAlone;
    const peakOf = (sql: string) =>
      inFresh(name, async (place) => {
        await place.run("store", "data", generatedSql(source));
        tableAlone ??= await place.peakMemory();
        await place.run("store", "answers", sql);
        return place.peakMemory();
      });
    const ours = await peakOf(statements.foldbook());
    const cell = await peakOf(statements.groupByCell());
    const approx = source === target ? await peakOf(statements.approx()) : undefined;
    const exact = await peakOf(statements.exact());
    rows.push([describe(source), ...[tableAlone, ours, cell, approx, exact].map(megabytes)]);
  }
  const header = [
    "Data",
    "The table alone",
    "Foldbook",
    "A Group by cell",
    "`approx_quantile`",
    "`quantile_cont`",
  ];
  printTable(`${name}: peak memory, MB`, header, rows);
}

try {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}.\n`);
  await buildJobs(folder);
  for (const name of flags.in) {
    console.error(name);
    if (flags.only.includes("targets") || flags.only.includes("shapes")) {
      await inFresh(name, (place) => printTimes(name, place));
    }
    if (flags.only.includes("frames")) await inFresh(name, (place) => printFrames(name, place));
    if (flags.only.includes("memory")) await printMemory(name);
  }
  if (flags.only.includes("page")) await measurePage(flags.scale);
} finally {
  rmSync(folder, { recursive: true });
}
