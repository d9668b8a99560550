import type { ValueType } from "../../aggregate/value-type.ts";
import { gallery } from "../../functions/gallery.ts";
import type { Signature } from "../../functions/signature.ts";
import { findByName } from "../../values/columns.ts";

export interface AggregateChoice {
  name: string;
  group: "Your functions" | "Standard" | "Gallery";
  description: string;
  wants: Want[];
  /** The arguments that may follow, each as a constant. */
  optional: OptionalArgument[];
}

export interface OptionalArgument {
  /** Known for the gallery's functions. */
  name?: string;
  isText: boolean;
}

/** For a function that takes any number of arguments. */
const mostOptional = 8;

/** An argument as it was typed: a number, true or false, or else text. */
export function readArgument(
  typed: string,
  { isText }: OptionalArgument,
): number | boolean | string {
  const text = typed.trim();
  if (isText) return typed;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return Number.isFinite(Number(text)) ? Number(text) : typed;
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
        optional: Array.from(
          { length: Math.min(arity.max - arity.min, mostOptional) },
          (_, index) => ({
            name: findByName(origin === "user" ? [] : gallery, name)?.parameters[
              arity.min + index
            ]?.replace("?", ""),
            isText: inputs?.[arity.min + index]?.kind === "string",
          }),
        ),
      }));
  const standardChoices = Object.entries(standard)
    .filter(([name]) => !findByName(signatures, name))
    .map(([name, description]): AggregateChoice => ({
      name,
      group: "Standard",
      description,
      wants: ["number"],
      optional: [],
    }));
  return [...from("user", "Your functions"), ...standardChoices, ...from("gallery", "Gallery")];
}
