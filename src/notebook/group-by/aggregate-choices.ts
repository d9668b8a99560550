import type { ValueType } from "../../aggregate/value-type.ts";
import { gallery } from "../../functions/gallery.ts";
import type { Signature } from "../../functions/signature.ts";
import { findByName } from "../../values/columns.ts";

export interface AggregateChoice {
  name: string;
  group: "Your functions" | "Standard" | "Gallery";
  description: string;
  wants: Want[];
}

/** What suits an argument: a kind of column, or the table's whole row. */
export type Want = "number" | "text" | "row";

const wantOf: Partial<Record<ValueType["kind"], Want>> = { string: "text", product: "row" };

/** DuckDB's, but for `count_distinct`, which stands for `count(DISTINCT …)`. */
const standard = {
  avg: "The mean",
  sum: "The total",
  min: "The smallest value",
  max: "The largest value",
  median: "The exact median",
  stddev: "The sample standard deviation",
  count: "Values that are not NULL",
  count_distinct: "Different values, exactly",
};

/** The aggregates that a Group by cell offers beside its percentiles. */
export function aggregateChoices(signatures: Signature[]): AggregateChoice[] {
  const from = (origin: "user" | "gallery", group: AggregateChoice["group"]): AggregateChoice[] =>
    signatures
      .filter((signature) => signature.origin.kind === origin && signature.form !== "udf")
      .map(({ name, arity, inputs }) => ({
        name,
        group,
        description:
          origin === "user" ? "Your function" : (findByName(gallery, name)?.description ?? ""),
        wants: Array.from(
          { length: arity.min },
          (_, index) => wantOf[inputs?.[index]?.kind ?? "double"] ?? "number",
        ),
      }));
  const standardChoices = Object.entries(standard)
    .filter(([name]) => !findByName(signatures, name))
    .map(([name, description]): AggregateChoice => ({
      name,
      group: "Standard",
      description,
      wants: ["number"],
    }));
  return [...from("user", "Your functions"), ...standardChoices, ...from("gallery", "Gallery")];
}
