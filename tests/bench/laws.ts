// How well the law checker judges mutants of the gallery and the lessons: npm run bench:laws [SEED]
import { startNodeEngine } from "../../src/engine/node.ts";
import { measure, type Measured, misjudged, originals } from "./laws/measure.ts";

const seed = Number(process.argv[2] ?? 1);
const engine = startNodeEngine({ workers: 1 });
const all: Measured[] = [];
try {
  for (const original of originals()) all.push(...(await measure(engine, original, { seed })));
} finally {
  await engine.close();
}

const mutants = all.filter(({ change }) => change !== undefined);
const shownAs = (shown: string): Measured[] => mutants.filter((mutant) => mutant.shown === shown);
const classes: [string, Measured[]][] = [
  ["the originals", all.filter(({ change }) => change === undefined)],
  ["mutants that a grouped query shows to depend on the split", shownAs("split")],
  ["mutants that only empty partitions show", shownAs("empty")],
  ["mutants that give another answer, the same in every split", shownAs("formula")],
  ["mutants that give the original's answers", shownAs("nothing")],
];
console.log(
  "| functions | count | broken | not checked | keep the laws |\n| --- | --- | --- | --- | --- |",
);
for (const [label, members] of classes) {
  const counts = ["broken", "unchecked", "holds"].map(
    (verdict) => members.filter((it) => it.verdict === verdict).length,
  );
  console.log(`| ${[label, members.length, ...counts].join(" | ")} |`);
}
const wrong = misjudged(all);
for (const { name, change = "original", shown, verdict, explanation = "" } of [
  ...shownAs("formula"),
  ...wrong,
]) {
  console.log(`${shown}, ${verdict}: ${name}, ${change} ${explanation}`);
}
if (wrong.length > 0) process.exitCode = 1;
