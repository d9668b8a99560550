import { closeSync, openSync, writeSync } from "node:fs";

type Random = () => number;

interface Shape {
  header?: string;
  line(row: number, random: Random): string;
}

const regions = ["north", "south", "east", "west", "Île-de-France"];
const pick = (random: Random, count: number) => Math.floor(random() * count);
const time = (row: number) =>
  new Date(1.7e12 + row * 1000).toISOString().slice(0, 19).replace("T", " ");

/** Clean, synthetic CSV files of three kinds. */
export const shapes: Record<string, Shape> = {
  "request log": {
    header: "at,service,region,status,latency_ms,bytes",
    line: (row, random) =>
      `${time(row)},service-${pick(random, 100)},${regions[pick(random, 5)]},${random() < 0.98 ? 200 : 500},` +
      `${Math.exp(6 * random()).toFixed(3)},${pick(random, 1e5)}`,
  },
  "17-digit doubles": {
    header: "id,x,y,z",
    line: (row, random) => `${row},${random()},${random() * 1000},${random() - 0.5}`,
  },
  "quoted text": {
    header: "id,user,comment",
    line: (row, random) =>
      `${row},"user ${pick(random, 1e6)}","Order ${pick(random, 1e9)} came late, and was ""as new"" in the ${regions[pick(random, 5)]}"`,
  },
};

const agents = [
  "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
  "Mozilla/5.0 (Macintosh; Intel Mac OS X 14.5; rv:140.0) Gecko/20100101 Firefox/140.0",
  "curl/8.5.0",
];

/** nginx's combined format, with the request time. */
export const accessLog: Shape = {
  line(row, random) {
    const [, day, month, year, clock] = new Date(1.7e12 + row * 100).toUTCString().split(" ");
    return (
      `10.${pick(random, 256)}.${pick(random, 256)}.7 - - [${day}/${month}/${year}:${clock} +0000] ` +
      `"GET /api/items/${pick(random, 1e4)} HTTP/1.1" ${random() < 0.98 ? 200 : 500} ${pick(random, 1e5)} ` +
      `"https://example.com/${pick(random, 100)}" "${agents[pick(random, 3)]}" ${(random() ** 4).toFixed(3)}`
    );
  },
};

/** Writes rows until there are enough of them or of bytes, and gives their number. */
export function writeLines(path: string, shape: Shape, { rows = Infinity, bytes = Infinity }) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const file = openSync(path, "w");
  let [row, size] = [0, writeSync(file, shape.header ? `${shape.header}\n` : "")];
  while (row < rows && size < bytes) {
    const lines = Array.from({ length: 10_000 }, () => shape.line(row++, random));
    size += writeSync(file, `${lines.join("\n")}\n`);
  }
  closeSync(file);
  return row;
}
