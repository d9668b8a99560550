/** Reads a JSON list of queries, and prints each one's rows, or its error, from one engine. */
import { text } from "node:stream/consumers";
import { startNodeEngine } from "../../src/engine/node.ts";

const engine = startNodeEngine({ workers: 1 });
const answers = [];
for (const sql of JSON.parse(await text(process.stdin)) as string[]) {
  answers.push(
    await engine.query(sql).then(
      ({ rows }) => rows,
      (error: Error) => error.message,
    ),
  );
}
await engine.close();
console.log(
  JSON.stringify(answers, (_, value) => (typeof value === "bigint" ? String(value) : value)),
);
