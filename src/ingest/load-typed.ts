import type { Column } from "@uwdata/flechette";
import { distinctNames, renamingNotices } from "./column-names.ts";
import { readArrow } from "./formats/arrow.ts";
import { readParquet } from "./formats/parquet.ts";
import type { Filled, Job } from "./job.ts";
import { quoted, warning } from "./notices.ts";
import { type Reading, startReading } from "./reading.ts";
import { checkColumnCount, damaged, differentColumns, inFile, Refusal } from "./refusal.ts";
import type { Staging } from "./staging.ts";
import { retype } from "./typed/retype.ts";

/** Rows whose types the file has stated. A reader's first batch has no rows, only the types. */
export interface TypedBatch {
  names: string[];
  columns: Column<unknown>[];
}

function batchesOf(reading: Reading): AsyncIterable<TypedBatch> {
  return reading.source.format === "arrow" ? readArrow(reading) : readParquet(reading);
}

/** Loads Parquet and Arrow files. */
export async function loadTyped(job: Job): Promise<Filled> {
  const { sources, options, preview, staging } = job;
  const readings = sources
    .slice(0, preview ? 1 : undefined)
    .map((source) => startReading(source, job));
  const written = await inFile(sources[0].name, () => fill(staging, readings[0]));
  for (const reading of readings.slice(1)) {
    await inFile(reading.source.name, () => join(reading, job));
  }
  const notices = [
    ...renamingNotices(written, distinctNames(written)),
    ...(await retype(staging, options)),
  ];
  return { readings, columns: await staging.columns(), notices };
}

/** Puts one file in a new table, and gives its names as they were written. */
async function fill(table: Staging, reading: Reading): Promise<string[]> {
  try {
    return await copyRows(table, reading);
  } catch (error) {
    // This throws if the cause was a stop. Otherwise a library or DuckDB has met bad bytes.
    await reading.source.pace(1);
    throw damaged(reading.source.format === "arrow" ? "an Arrow file" : "a Parquet file", error);
  }
}

async function copyRows(table: Staging, reading: Reading): Promise<string[]> {
  let written: string[] | undefined;
  for await (const { names, columns } of batchesOf(reading)) {
    if (written) table.append(columns);
    else {
      if (names.length === 0) throw new Refusal("is empty: it has no columns.");
      checkColumnCount(names.length);
      await table.createLike(distinctNames((written = names)), columns);
    }
    if (reading.preview && table.rowCount > 0) break;
  }
  table.flush();
  reading.rowCount = table.rowCount;
  return written ?? [];
}

/** Adds a later file's rows by column name. Where types differ, the column takes one that holds both. */
async function join(reading: Reading, { staging, sources }: Job): Promise<void> {
  await fill(staging.part, reading);
  const [expected, found] = [await staging.columns(), await staging.part.columns()];
  const types = new Map(expected.map(({ name, type }) => [name, type]));
  if (found.length !== expected.length || found.some(({ name }) => !types.has(name))) {
    const names = found.map(({ name }) => name);
    throw differentColumns(names, [...types.keys()], sources[0].name);
  }
  const differing = found.filter(({ name, type }) => types.get(name) !== type);
  await staging.takePart(differing.length > 0);
  for (const { name, type } of differing) {
    const joined = (await staging.columns()).find((column) => column.name === name)?.type;
    reading.notices.push(
      warning(
        `Column ${quoted(name)} is ${type} here and ${types.get(name)} in the files before, ` +
          `so it was read as ${joined}.`,
      ),
    );
  }
}
