/** How often Explain finds a planted cause, how often it finds one that is not there, and how fast. */
import { startNodeEngine } from "../../src/engine/node.ts";
import { explain } from "../../src/notebook/explain/explain.ts";
import { causeOf, logSql, overlapOf } from "../notebook/explain/planted-logs.ts";
import { printTable, ratio, whole } from "./speed/markdown.ts";

const engine = startNodeEngine();
const cell = { name: "findings", value: "ms", above: 0.99, filters: [], ignore: [] };
const logs = Number(process.argv[2] ?? 100);

const accuracy = [];
for (const rows of [5000, 50_000]) {
  let [first, alone, spurious] = [0, 0, 0];
  for (let seed = 1; seed <= logs; seed++) {
    const cause = causeOf(seed);
    const planted = await engine.store("log", logSql(seed, rows, cause));
    const { findings } = await explain(engine, cell, planted, {});
    const isFirst = findings[0] && (await overlapOf(engine, cause, findings[0].condition)) >= 0.8;
    if (!isFirst) console.error(`${rows} rows: ${cause} | found ${findings[0]?.condition}`);
    first += Number(Boolean(isFirst));
    alone += Number(Boolean(isFirst) && findings.length === 1);
    const plain = await engine.store("log", logSql(seed + logs, rows));
    spurious += Math.sign((await explain(engine, cell, plain, {})).findings.length);
  }
  accuracy.push([rows, first, alone, spurious].map(whole));
}
const header = ["rows", "cause first", "and nothing else", "a finding without a cause"];
printTable(`Of ${logs} logs`, header, accuracy);

const times = [];
for (const rows of [1_000_000, 10_000_000].slice(0, logs < 100 ? 1 : 2)) {
  const log = await engine.store("log", logSql(7, rows, causeOf(7)));
  const timed = async (work) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const ours = await timed(() => explain(engine, cell, log, {}));
  const peer = await timed(() =>
    engine.query("SELECT quantile_cont(ms, 0.99) FROM log GROUP BY host"),
  );
  times.push([whole(rows), whole(ours), whole(peer), ratio(ours / peer)]);
}
printTable("Time", ["rows", "Explain, ms", "one exact p99 by host, ms", "ratio"], times);
await engine.close();
