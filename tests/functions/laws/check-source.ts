import { Registry } from "../../../src/functions/registry.ts";

const header = `import { aggregator, Encoders, TDigest, userDefinedAggregateFunction } from "foldbook";`;

/** For the cases to share. Being unused by most, it must not sway their checks. */
const parts = `
const add = (a, b) => a + b;
const same = (x) => x;
const total = { zero: () => 0, merge: add, finish: same };
const addFields = (a, b) => Object.fromEntries(Object.keys(a).map((key) => [key, a[key] + b[key]]));`;

/** A module that exports `f`: from whole source, or from the fields of an `aggregator`. */
export function moduleOf(text: string): string {
  const body = text.includes("export ") ? text : `export const f = aggregator({ ${text} });`;
  return `${header}${parts}\n${body}`;
}

/** Checks a module's `f` as a Function cell does. */
export function checkSource(text: string, request = {}) {
  const registry = new Registry();
  registry.define({ id: "cell", source: moduleOf(text) });
  return registry.check({ name: "f", ...request });
}

export function brokenLaws(report): string[] {
  return report.laws.filter(({ holds }) => !holds).map(({ law }) => law);
}

export function explanationsOf(report): string {
  return report.laws.flatMap((law) => law.counterExample?.explanation ?? []).join("\n");
}
