import type { CounterExample } from "../../functions/check.ts";
import { listingOf } from "../../functions/listings.ts";
import type { Signature } from "../../functions/signature.ts";
import { findByName, isNumeric } from "../../values/columns.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { toLiteral } from "./literal.ts";
import { type Argument, type LifecycleCell, lifecycleSchema } from "./settings.ts";

/** Arguments that suit a function. The column named `preferred` is taken first, if it suits. */
export function suggestArguments(
  signature: Signature,
  table: TableInfo,
  preferred?: Argument,
): Argument[] {
  const { parameters } = listingOf(signature);
  const columns = table.columns.toSorted(
    (a, b) => Number(b.name === preferred) - Number(a.name === preferred),
  );
  return Array.from({ length: signature.arity.min }, (_, index) => {
    const wanted = signature.inputs?.[index]?.kind;
    if (wanted === "product") return table.name;
    if (parameters[index] === "q") return 0.5;
    const suited = columns.filter((column) => suits(column, wanted));
    return (suited[index] ?? suited[0] ?? columns[0]).name;
  });
}

function suits(column: ColumnInfo, wanted = "double"): boolean {
  const kinds: Record<string, ColumnInfo["kind"][]> = {
    string: ["text"],
    boolean: ["boolean"],
    binary: ["binary", "sketch"],
    timestamp: ["timestamp", "date"],
    sketch: ["sketch"],
    array: ["list"],
  };
  return kinds[wanted]?.includes(column.kind) ?? isNumeric(column);
}

/** A cell that shows a function at work on a table, with the given key and value where they exist. */
export function lifecycleOf(
  signature: Signature,
  table?: TableInfo,
  { keys = [], value }: { keys?: string[]; value?: Argument } = {},
): LifecycleCell {
  const data = table && {
    table: table.name,
    arguments: suggestArguments(signature, table, value),
    keys: keys.filter((key) => findByName(table.columns, key)),
  };
  return lifecycleSchema.parse({ kind: "lifecycle", function: signature.name, ...data });
}

/** A cell that folds a counter-example's rows in the way that goes wrong. */
export function counterExampleCell(
  name: string,
  { partitions, mergeOrder }: CounterExample,
): LifecycleCell {
  return lifecycleSchema.parse({
    kind: "lifecycle",
    function: name,
    partitions: partitions.length,
    mergeOrder,
    example: toLiteral(partitions),
  });
}
