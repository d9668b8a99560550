/** What a time zone costs: each query beside DuckDB's own on a TIMESTAMP, and beside `Intl` by the row. */
import { startNodeEngine } from "../../src/engine/node.ts";
import { takeTurns } from "./speed/turns.ts";

const rows = 1_000_000;
const zone = "Europe/Berlin";
const cases = ["hour(t)", "date_trunc('day', t)", "t + INTERVAL 1 DAY", "strftime(t, '%d %H:%M')"];

const engine = startNodeEngine();
await engine.query(`CREATE TABLE times AS
  SELECT TIMESTAMP '2026-01-01' + to_seconds(i * 30) AS plain, plain::TIMESTAMPTZ AS zoned
  FROM range(${rows}) r(i)`);
const hourIn = new Intl.DateTimeFormat("en", { timeZone: zone, hour: "numeric" });

console.log(
  `| ${rows} rows in ${zone} | ms | times a plain TIMESTAMP | share of Intl by the row |`,
);
console.log("| --- | --- | --- | --- |");
for (const expression of cases) {
  const over = (column: string) => ({
    run: () =>
      engine.query(`SELECT max(${expression}) FROM (SELECT ${column} AS t FROM times)`, { zone }),
  });
  const { plain, zoned, intl } = await takeTurns(3, {
    plain: over("plain"),
    zoned: over("zoned"),
    intl: {
      run() {
        for (let i = 0; i < rows; i++) hourIn.format(Date.UTC(2026, 0) + i * 30_000);
      },
    },
  });
  const figures = [zoned.toFixed(0), (zoned / plain).toFixed(1), (zoned / intl).toFixed(2)];
  console.log(`| \`${expression}\` | ${figures.join(" | ")} |`);
}
await engine.close();
