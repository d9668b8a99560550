import { failureMessage } from "../../aggregate/failure.ts";
import { toFailure } from "../../engine/failure.ts";
import type { LawResult } from "../../functions/check.ts";
import { references } from "../../syntax/references.ts";
import { findByName } from "../../values/columns.ts";
import { formatInteger } from "../../values/plural.ts";
import type { CellKind, RunContext } from "../cell-kind.ts";
import { differenceOf } from "../exercise/difference.ts";
import { type ExerciseCell, exerciseSchema } from "../exercise/settings.ts";

/** One thing that an answer must do. */
export interface Requirement {
  statement: string;
  /** Why it is not met. */
  problem?: string;
  /** The law that the problem is about. */
  broken?: LawResult & { holds: false };
}

export interface ExerciseOutput {
  solved: boolean;
  requirements: Requirement[];
}

/** A wrong answer is an output like any other, so a lesson runs to its end before it is solved. */
export const exerciseKind: CellKind<ExerciseCell, ExerciseOutput> = {
  label: "Exercise",
  schema: exerciseSchema,
  definesFunctions: true,
  displayOnly: ["hint", "solution"],
  links(cell) {
    const [own, expected] = [cell.function?.query ?? cell.source, cell.expected].map(references);
    return {
      ...own,
      reads: [...own.reads, ...expected.reads],
      calls: [...own.calls, ...expected.calls],
    };
  },
  async run(cell, context) {
    const requirements = cell.function
      ? await markFunction(cell, cell.function, context)
      : [await markQuery("Gives the right rows", cell.source, cell, context), ...markReads(cell)];
    return { requirements, solved: requirements.every(({ problem }) => problem === undefined) };
  },
  dispose: (id, engine) => engine.undefine(id),
  print: async ({ solved, requirements }) =>
    solved
      ? ["Solved."]
      : ["Not solved yet.", ...requirements.flatMap(({ problem }) => problem ?? [])],
};

async function markFunction(
  cell: ExerciseCell,
  { name, query, mostBytes }: NonNullable<ExerciseCell["function"]>,
  context: RunContext<ExerciseOutput>,
): Promise<Requirement[]> {
  const { id, engine, options } = context;
  const exported = findByName(await engine.define({ id, source: cell.source }, options), name);
  if (exported?.form !== "aggregator") {
    const problem = exported
      ? `${name} is not made with aggregator({ … }) yet.`
      : `Nothing named ${name} is exported.`;
    return [{ statement: `Exports an aggregator named ${name}`, problem }];
  }

  const inPartitions = (statement: string, partitions: number): Promise<Requirement> =>
    markQuery(statement, query, cell, { ...context, options: { ...options, partitions } });
  const requirements = [
    await inPartitions("Gives the right answers in one partition", 1),
    await inPartitions("Gives the right answers in three partitions", 3),
  ];
  if (mostBytes) requirements.push(await markSize(name, mostBytes, context));
  const { verdict, laws, note } = await engine.check({ name: exported.name }, options);
  const broken = laws.find((law) => !law.holds);
  const problem = verdict === "unchecked" ? note : broken?.counterExample.explanation;
  return [...requirements, { statement: "Keeps the laws", problem, broken }];
}

function markReads({ source, tables }: ExerciseCell): Requirement[] {
  if (!tables) return [];
  const allowed = tables.map((name) => name.toLowerCase());
  const other = references(source).reads.find((name) => !allowed.includes(name));
  return [{ statement: `Reads only ${tables.join(", ")}`, problem: other && `It reads ${other}.` }];
}

async function markSize(
  name: string,
  mostBytes: number,
  { engine, options }: RunContext<ExerciseOutput>,
): Promise<Requirement> {
  const rows = Array.from({ length: 1000 }, (_, i) => ({ group: 0, args: [Math.sqrt(i)] }));
  const { steps, failure } = await engine.trace(
    { name, width: 1, groupCount: 1, partitions: [rows], mergeOrder: "tree" },
    options,
  );
  const statement = `Keeps 1,000 numbers in at most ${formatInteger(mostBytes)} bytes`;
  const bytes = steps.find((step) => step.kind === "encode")?.bytes;
  if (bytes === undefined) return { statement, problem: failureMessage(failure!) };
  return {
    statement,
    problem: bytes > mostBytes ? `Its buffer takes ${formatInteger(bytes)}.` : undefined,
  };
}

async function markQuery(
  statement: string,
  sql: string,
  { expected, tolerance }: ExerciseCell,
  { engine, options }: RunContext<ExerciseOutput>,
): Promise<Requirement> {
  const right = await engine.query(expected, options);
  try {
    return { statement, problem: differenceOf(await engine.query(sql, options), right, tolerance) };
  } catch (error) {
    options.signal.throwIfAborted();
    return { statement, problem: toFailure(error).message };
  }
}
