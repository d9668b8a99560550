import { quoteName, quoteText } from "../values/quote.ts";
import type { Filled, Job } from "./job.ts";

/** What Spark calls the folder of rows whose key is NULL. */
const nullFolder = "__HIVE_DEFAULT_PARTITION__";

/** A partitioned table keeps some columns only in its paths: `year=2024/part-0.parquet`. */
export async function addFolderColumns({ staging }: Job, filled: Filled): Promise<Filled> {
  const folders = filled.readings.map(({ source }) => keysOf(source.name));
  const columns = [...filled.columns];
  for (const name of new Set(folders.flatMap((keys) => [...keys.keys()]))) {
    if (columns.some((column) => column.name.toLowerCase() === name.toLowerCase())) continue;
    const values = folders.map((keys) => keys.get(name) ?? nullFolder);
    const type = typeOf(values.filter((value) => value !== nullFolder));
    await staging.alter(`ADD COLUMN ${quoteName(name)} ${type}`);
    let start = 0;
    for (const [index, { rowCount }] of filled.readings.entries()) {
      const value = values[index] === nullFolder ? "NULL" : quoteText(values[index]);
      await staging.update(name, value, `rowid >= ${start} AND rowid < ${start + rowCount}`);
      start += rowCount;
    }
    columns.push({ name, type });
  }
  return { ...filled, columns };
}

function keysOf(path: string): Map<string, string> {
  const unescaped = (text: string): string =>
    text.replace(/%([0-7][\dA-F])/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const folders = path.matchAll(/([^/=]+)=([^/]*)\//g);
  return new Map([...folders].map(([, name, value]) => [unescaped(name), unescaped(value)]));
}

function typeOf(values: string[]): string {
  const isDate = (value: string): boolean => new Date(value).toJSON()?.slice(0, 10) === value;
  if (values.every((value) => /^(0|-?[1-9]\d{0,17})$/.test(value))) return "BIGINT";
  return values.every(isDate) ? "DATE" : "VARCHAR";
}
