// `npm test` tries a few mutants of each function. `npm run bench:laws` tries all, and prints the count.
import { afterAll, expect, test } from "vitest";
import { testEngine } from "../../support/engine.ts";
import { measure, type Measured, misjudged, originals } from "./measure-mutants.ts";

const isFull = import.meta.env.MODE === "bench";
const engine = testEngine({ workers: 1 });
const all: Measured[] = [];

test.each(originals())(
  "$name is passed, and so are its mutants unless a query shows them wrong",
  async (original) => {
    const measured = await measure(engine, original, { most: isFull ? Infinity : 2 });
    all.push(...measured);
    expect(measured.length).toBeGreaterThan(2);
    expect(misjudged(measured)).toEqual([]);
  },
  600_000,
);

afterAll(() => {
  if (!isFull) return;
  const shownAs = (shown: string) => all.filter((it) => it.change && it.shown === shown);
  const classes: [string, Measured[]][] = [
    ["the originals", all.filter(({ change }) => !change)],
    ["mutants that a grouped query shows wrong", shownAs("split")],
    ["mutants that only empty partitions show wrong", shownAs("empty")],
    ["mutants with another answer, the same in every split", shownAs("formula")],
    ["mutants with the original's answers", shownAs("nothing")],
  ];
  const lines = classes.map(([label, members]) => {
    const count = (verdict: string) => members.filter((it) => it.verdict === verdict).length;
    return [label, members.length, ...["broken", "unchecked", "holds"].map(count)].join(" | ");
  });
  const formulas = shownAs("formula").map(
    (it) => `${it.name}, ${it.change}: ${it.verdict}. ${it.explanation ?? ""}`,
  );
  const heading = "functions | count | broken | not checked | keep the laws";
  process.stdout.write(["", heading, ...lines, "", "Other answers:", ...formulas, ""].join("\n"));
});
