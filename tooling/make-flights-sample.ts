// Writes public/samples/flights.csv.gz. Run it with: npx tsx tooling/make-flights-sample.ts
import { asyncBufferFromFile, parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";

const everyNth = 20;

const file = await asyncBufferFromFile("node_modules/vega-datasets/data/flights-3m.parquet");
const flights = await parquetReadObjects({ file, compressors });
const lines = flights
  .filter((_, index) => index % everyNth === 0)
  .map(({ date, delay, distance, origin, destination }) => {
    const time = (date as Date).toISOString().slice(0, 19).replace("T", " ");
    return `${time},${delay},${distance},${origin},${destination}\n`;
  });
const csv = `date,delay,distance,origin,destination\n${lines.join("")}`;
await writeFile("public/samples/flights.csv.gz", gzipSync(csv, { level: 9 }));
