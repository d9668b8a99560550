import { show } from "../../aggregate/show.ts";
import type { OnePass, Trace, TraceRow } from "../../aggregate/trace.ts";
import type { Signature } from "../../functions/signature.ts";
import { findByName, requireTable } from "../../values/columns.ts";
import { formatCount } from "../../values/plural.ts";
import type { CellKind, Printed, RunContext } from "../cell-kind.ts";
import { deal } from "../lifecycle/deal.ts";
import { exampleSample, failureInWords, type Sample, sampleTable } from "../lifecycle/sample.ts";
import { type LifecycleCell, lifecycleSchema } from "../lifecycle/settings.ts";

export interface Recording {
  /** The settings that it was made with. */
  cell: LifecycleCell;
  signature: Signature;
  sample: Sample;
  partitions: TraceRow[][];
  trace: Trace;
  /** The same rows, in the table's order and in one partition, with nothing encoded or merged. */
  onePass: OnePass;
}

/** Null until a function, its arguments and a table are chosen. */
export type LifecycleOutput = Recording | null;

export const lifecycleKind: CellKind<LifecycleCell, LifecycleOutput> = {
  label: "Lifecycle",
  schema: lifecycleSchema,
  links: (cell) => ({
    reads: cell.example || !cell.table ? [] : [cell.table],
    calls: [cell.function],
  }),
  run: record,
  print: async (output) => (output ? summarize(output) : []),
};

async function record(
  cell: LifecycleCell,
  context: RunContext<LifecycleOutput>,
): Promise<LifecycleOutput> {
  const hasRows = cell.example || (cell.table !== "" && !cell.arguments.includes(""));
  if (cell.function === "" || !hasRows) return null;
  const signature = findByName(context.signatures, cell.function);
  if (!signature) {
    throw new Error(`There is no function named ${cell.function}. Choose another, or define it.`);
  }
  if (signature.form === "udf") {
    throw new Error(
      `${signature.name} is a scalar function, so it has no lifecycle. Choose an aggregate.`,
    );
  }

  const sample = cell.example
    ? exampleSample(cell.example)
    : await sampleTable(
        cell,
        requireTable(context.tables, cell.table),
        context,
        context.previous?.sample,
      );
  const partitions = deal(sample.rows, cell);
  const request = {
    name: signature.name,
    width: cell.example
      ? (sample.rows[0]?.args.length ?? signature.arity.min)
      : cell.arguments.length,
    groupCount: sample.groups.length,
    mergeOrder: cell.mergeOrder,
    emptySendsZero: cell.example !== undefined,
  };
  const { engine, options } = context;
  const { onePass, ...trace } = await engine.trace(
    { ...request, partitions, onePassRows: sample.rows },
    options,
  );
  // A counter-example may be about a throw. The trace ends at it, and the player shows it there.
  return { cell, signature, sample, partitions, trace, onePass: onePass! };
}

function summarize({ signature, sample, partitions, trace, onePass }: Recording): Printed[] {
  const spread = formatCount(partitions.length, "partition");
  const heading = `${signature.name} in ${spread}. ${sample.description}`;
  const { failure } = trace;
  if (failure) return [heading, failureInWords(failure, sample)];
  const names = ["group", `in ${spread}`, "in one pass"];
  return [
    heading,
    {
      columns: names.map((name) => ({ name, type: "VARCHAR", kind: "text" })),
      rows: sample.groups.map((group, index) => [
        group,
        show(trace.results[index]),
        onePass.failure ? "failed" : show(onePass.results[index]),
      ]),
    },
  ];
}
