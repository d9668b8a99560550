import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { load } from "./loading.ts";

const sample = gunzipSync(
  readFileSync(new URL("../../public/samples/flights.csv.gz", import.meta.url)),
);
const [header, ...all] = sample
  .toString()
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const flights = all.filter((_, row) => row % 200 === 0);

function save(
  delimiter: string,
  write = (row: string[]) => row,
  above: string[][] = [],
  below: string[][] = [],
) {
  return [...above, header, ...flights.map(write), ...below]
    .map((row) => `${row.join(delimiter)}\r\n`)
    .join("");
}

const withTime =
  (pattern: string) =>
  ([at, ...rest]: string[]) => [at.replace(/(\d+)-(\d+)-(\d+) (\d+:\d+):00/, pattern), ...rest];
const withDistance =
  (locale: string) =>
  ([at, delay, distance, ...rest]: string[]) => [
    at,
    delay,
    `"${Number(distance).toLocaleString(locale, { minimumFractionDigits: 2 })}"`,
    ...rest,
  ];
const total = (field: number) => String(flights.reduce((sum, row) => sum + Number(row[field]), 0));

test.each([
  ["CSV UTF-8, in the US", `\ufeff${save(",", withTime("$2/$3/$1 $4"))}`],
  ["CSV, in Germany", save(";", withTime("$3.$2.$1 $4"))],
  [
    "Unicode text, in Britain",
    Buffer.from(`\ufeff${save("\t", withTime("$3/$2/$1 $4"))}`, "utf16le"),
  ],
  [
    "PowerShell's export",
    save(",", (row) => row.map((cell) => `"${cell}"`), [["#TYPE System.Object"]]),
  ],
  ["formatted numbers, in the US", save(",", withDistance("en-US"))],
  ["formatted numbers, in France", save(";", withDistance("fr-FR"))],
  [
    "a report",
    save(
      ",",
      undefined,
      [["Flights", "", "", "", ""], []],
      [["Total", total(1), total(2), "", ""]],
    ),
  ],
])("the flights sample gives the same rows when saved as %s", async (_, saved) => {
  const { names, rows } = await load(saved);
  expect(names).toEqual(header);
  expect(rows.map((row) => row.map((cell) => cell?.replace(/\.0$/, "")))).toEqual(flights);
});
