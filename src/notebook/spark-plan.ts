import type { Engine, Loaded, QueryOptions } from "../engine/engine.ts";
import { jobInput, type JobInput } from "../spark/inputs.ts";
import type { SparkJob } from "../spark/job.ts";
import {
  missingEncoderMessage,
  scriptFunctions,
  type ScriptFunctions,
} from "../spark/script-functions.ts";
import { Untranslatable } from "../spark/sql/refusal.ts";
import type { Catalog } from "../spark/sql/scope.ts";
import { type Definition, parseCell, translateStatements } from "../spark/sql/statements.ts";
import { fromDuckDb, fromValueType } from "../spark/sql/types.ts";
import type { Query } from "../syntax/tree.ts";
import { findByName } from "../values/columns.ts";
import { formatList } from "../values/plural.ts";
import type { GroupByOutput } from "./cells/group-by.ts";
import { type KindName, kindOf } from "./cells/kinds.ts";
import type { Notebook } from "./notebook.ts";
import { definedBy } from "./run/definitions.ts";
import { planSteps } from "./run/plan.ts";
import type { RunState } from "./run/run-state.ts";
import { dataStepId, type Step, stepsOf } from "./run/step.ts";

/** `state` is that of a notebook that has run, on `engine`. */
export async function planJob(
  notebook: Notebook,
  state: RunState,
  engine: Engine,
  options: QueryOptions = {},
): Promise<SparkJob> {
  const steps = stepsOf(notebook, new Map());
  const queries = queriesOf(notebook, state);
  const modules = steps.flatMap(({ id, module }) => (module ? { id, source: module } : []));
  const ran = [...queries].filter(([id]) => state.steps.get(id)?.status === "done");
  const functions = await scriptFunctions(
    state.signatures,
    modules,
    ran.flatMap(([, statements]) => statements),
    engine,
    { ...options, partitions: notebook.partitions, zone: notebook.zone },
  );

  const definitions: Definition[] = [];
  const leftOut: SparkJob["leftOut"] = [];
  const inputs = new Set<JobInput>();
  const available = notebook.data.flatMap(({ table, files, fingerprints }) => {
    const { status, output } = state.steps.get(dataStepId(table)) ?? {};
    const named = files.map((name, index) => ({ name, fingerprint: fingerprints?.[index] }));
    return status === "done" ? jobInput(output as Loaded, named) : [];
  });
  for (const step of planSteps(steps, (step) => definedBy(step, state.signatures)).steps) {
    const statements = queries.get(step.id) ?? [];
    const { status, failure } = state.steps.get(step.id) ?? {};
    if (status !== "done" && (queries.has(step.id) || step.module)) {
      const [cause] = failure?.message.split("\n") ?? [];
      const reason = cause ? `It failed in the notebook: ${cause}` : "It has not run.";
      leftOut.push({ name: step.label, reason });
      continue;
    }
    const read: JobInput[] = [];
    const table: Catalog["table"] = (name) => {
      refuseChanged(name, steps);
      const input = findByName(available, name);
      if (input) read.push(input);
      if (input ?? findByName(definitions, name)) return tableOf(name, state);
      throw new Untranslatable(`It reads ${name}, which stays in the notebook.`);
    };
    try {
      for (const name of step.links.creates) refuseChanged(name, steps);
      const catalog = { zone: notebook.zone, table, script: scriptLookup(state, functions) };
      const made: Catalog["table"] = (name) => tableOf(name, state);
      definitions.push(...translateStatements(statements, step.label, catalog, made));
      for (const input of read) inputs.add(input);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      leftOut.push({ name: step.label, reason: error.message });
    }
  }
  for (const name of functions.untyped) leftOut.push({ name, reason: missingEncoderMessage(name) });
  return {
    title: notebook.title,
    inputs: [...inputs],
    definitions,
    functions: functions.typed,
    leftOut: [...leftOut, ...untranslatedCells(notebook, queries)],
  };
}

/** One entry for each kind of cell that is neither a query nor only functions. */
function untranslatedCells(
  { cells }: Notebook,
  queries: Map<string, Query[]>,
): SparkJob["leftOut"] {
  const numbers = new Map<KindName, number[]>();
  for (const [index, { id, cell }] of cells.entries()) {
    if (queries.has(id) || cell.kind === "function") continue;
    numbers.set(cell.kind, [...(numbers.get(cell.kind) ?? []), index + 1]);
  }
  return Array.from(numbers, ([kind, places]) => {
    const { label, definesFunctions } = kindOf({ kind });
    return {
      name: `${label} (${places.length > 1 ? "cells" : "cell"} ${formatList(places)})`,
      reason: definesFunctions
        ? "Only the functions of such a cell go to Spark."
        : "Such a cell only shows things in the notebook.",
    };
  });
}

/** The statements of each SQL and Group by cell, by the cell's id. */
function queriesOf({ cells }: Notebook, { steps, owners }: RunState): Map<string, Query[]> {
  const queries = new Map<string, Query[]>();
  for (const { id, cell } of cells) {
    if (cell.kind === "sql") queries.set(id, parseCell(cell.source));
    if (cell.kind !== "group-by") continue;
    const output = steps.get(id)?.output as GroupByOutput | undefined;
    queries.set(id, parseCell(output?.query.sqlBeside([...owners.keys()]) ?? ""));
  }
  return queries;
}

function tableOf(name: string, { tables }: RunState): ReturnType<Catalog["table"]> {
  const table = findByName(tables, name);
  if (!table) throw new Untranslatable(`The notebook no longer has the table ${name}.`);
  const columns = table.columns.map(({ name, type }) => ({ name, type: fromDuckDb(type) }));
  return { name: table.name, columns };
}

/** Every cell sees such a table after the change, which the job does not make. */
function refuseChanged(table: string, steps: Step[]): void {
  const writer = steps.find(
    ({ links }) => links.changes.includes(table) && !links.creates.includes(table),
  );
  if (writer)
    throw new Untranslatable(`It needs ${table}, which the cell ${writer.label} changes.`);
}

function scriptLookup(
  { signatures, owners }: RunState,
  { typed }: ScriptFunctions,
): Catalog["script"] {
  return (name) => {
    if (owners.get(name)?.links.macros.includes(name)) {
      throw new Untranslatable(`It calls the macro ${name}. Write it out, or make it a udf.`);
    }
    const signature = findByName(signatures, name);
    if (!signature || signature.origin.kind === "builtIn") return undefined;
    const found = findByName(typed, name);
    if (!found) throw new Untranslatable(missingEncoderMessage(signature.name));
    return { signature, type: fromValueType(found.type) };
  };
}
