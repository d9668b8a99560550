import { failureMessage } from "../../aggregate/failure.ts";
import { toFailure } from "../../engine/failure.ts";
import type { LawResult } from "../../functions/check.ts";
import type { Signature } from "../../functions/signature.ts";
import { references } from "../../syntax/references.ts";
import { findByName } from "../../values/columns.ts";
import { formatInteger } from "../../values/plural.ts";
import { defaultZone } from "../../values/time-zone.ts";
import { drawPassedRows, drawsIn } from "../call-rows.ts";
import { type AnswerKey, parseKey, type VariedCase } from "./answer-key.ts";
import { differenceOf, rowCountDifference, type SortedRows } from "./difference.ts";
import { checksumOf, rightRows, type Trial, variedCases, variedTolerance } from "./reference.ts";
import type { ExerciseCell } from "./settings.ts";
import type { Variation } from "./variations.ts";

/** One thing that an answer must do. */
export interface Requirement {
  statement: string;
  /** Why it is not met. */
  problem?: string;
  /** The law that the problem is about. */
  broken?: LawResult & { holds: false };
}

export interface Marking {
  /** The code that was marked. */
  answer: string;
  solved: boolean;
  requirements: Requirement[];
  /** What the checks could not show. */
  remark?: string;
}

export const unvariedRemark =
  "Other rows did not change the right answer, so a constant would pass too.";

/** The tables' values stay out of this, or an answer could be built from its own feedback. */
const variedProblem =
  "It is right on this notebook's rows, but not on other rows like them. Work the result out from the rows, with no constant that fits only these.";

/**
 * Judges the cell's `source`, and leaves its functions defined. Without a key, recorded or given,
 * the cell's `expected` and `solution` are run. It throws if the answer cannot be compiled.
 */
export async function markAnswer(
  cell: ExerciseCell,
  trial: Trial,
  key: AnswerKey | undefined = cell.key === undefined ? undefined : parseKey(cell.key),
): Promise<Marking> {
  const { source, function: fn } = cell;
  const marking = (requirements: Requirement[], remark?: string): Marking => {
    const solved = requirements.every(({ problem }) => problem === undefined);
    return { answer: source, solved, requirements, remark: solved ? remark : undefined };
  };
  const define = async (): Promise<Signature[]> =>
    fn ? trial.scratch.engine.define({ id: trial.id, source }, trial.options) : [];

  const right = key?.right ?? (await rightRows(cell, trial));
  const exported = await define();
  const missing = fn && markExport(fn.name, exported);
  if (missing) return marking([missing]);

  const onOwnRows = (partitions?: number): Promise<string | undefined> =>
    problemOf(cell, right, undefined, withPartitions(trial, partitions));
  const requirements: Requirement[] = fn
    ? [
        { statement: "Gives the right answers in one partition", problem: await onOwnRows(1) },
        { statement: "Gives the right answers in three partitions", problem: await onOwnRows(3) },
      ]
    : [{ statement: "Gives the right rows", problem: await onOwnRows() }];

  let remark: string | undefined;
  if (marking(requirements).solved) {
    const cases = key?.varied ?? (await variedCases(cell, right, trial));
    if (!key) await define();
    if (cases.length === 0) remark = unvariedRemark;
    else requirements.push(await markVaried(cell, cases, withPartitions(trial, fn && 3)));
  }
  if (key && cell.key && !marking(requirements).solved)
    requirements.unshift(...(await markData(key, trial)));

  if (!fn) return marking([...requirements, ...markReads(cell)], remark);
  if (fn.mostBytes) requirements.push(await markSize(fn.name, fn.mostBytes, trial));
  return marking([...requirements, await markLaws(fn, trial)], remark);
}

function withPartitions(trial: Trial, partitions = trial.options.partitions): Trial {
  return { ...trial, options: { ...trial.options, partitions } };
}

function markExport(name: string, signatures: Signature[]): Requirement | undefined {
  const exported = findByName(signatures, name);
  if (exported?.form === "aggregator") return undefined;
  const problem = exported
    ? `${name} is not made with aggregator({ … }) yet.`
    : `Nothing named ${name} is exported.`;
  return { statement: `Exports an aggregator named ${name}`, problem };
}

async function problemOf(
  cell: ExerciseCell,
  right: SortedRows,
  variation: Variation | undefined,
  { scratch, options }: Trial,
): Promise<string | undefined> {
  const sql = cell.function?.query ?? cell.source;
  if (sql.trim() === "") return "There is no answer yet.";
  try {
    const rows = await scratch.run(sql, variation, options, right.rows.length + 1000);
    const difference =
      typeof rows === "number"
        ? rowCountDifference(rows, right)
        : differenceOf(rows, right, variation ? variedTolerance(cell) : cell.tolerance);
    return difference && variation ? variedProblem : difference;
  } catch (error) {
    options.signal?.throwIfAborted();
    return `${variation ? "On other rows it fails: " : ""}${toFailure(error).message}`;
  }
}

async function markVaried(
  cell: ExerciseCell,
  cases: VariedCase[],
  trial: Trial,
): Promise<Requirement> {
  let problem: string | undefined;
  for (const { variation, right } of cases)
    problem ??= await problemOf(cell, right, variation, trial);
  return { statement: "Is right on other rows too", problem };
}

/** Recorded rows are right only for the data that they were recorded on. */
async function markData({ checksums }: AnswerKey, trial: Trial): Promise<Requirement[]> {
  for (const [table, checksum] of Object.entries(checksums)) {
    if ((await checksumOf(table, trial)) === checksum) continue;
    const problem = `The table ${table} has been changed, and the checks were recorded for its rows as they were. Put it back as it was handed out.`;
    return [{ statement: "Has the data that it was set for", problem }];
  }
  return [];
}

function markReads({ source, tables }: ExerciseCell): Requirement[] {
  if (!tables) return [];
  const { reads, creates } = references(source);
  const allowed = [...tables.map((name) => name.toLowerCase()), ...creates];
  const other = reads.find((name) => !allowed.includes(name));
  return [{ statement: `Reads only ${tables.join(", ")}`, problem: other && `It reads ${other}.` }];
}

async function markSize(
  name: string,
  mostBytes: number,
  { scratch, options }: Trial,
): Promise<Requirement> {
  const rows = Array.from({ length: 1000 }, (_, i) => ({ group: 0, args: [Math.sqrt(i)] }));
  const { steps, failure } = await scratch.engine.trace(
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

async function markLaws(
  { name, query }: NonNullable<ExerciseCell["function"]>,
  { scratch: { engine }, options }: Trial,
): Promise<Requirement> {
  const { zone = defaultZone } = options;
  const draws = drawsIn(() => query, name.toLowerCase());
  const queries = draws.map((sql) => ({ description: "the exercise's rows", sql, zone }));
  const passed = await drawPassedRows(engine, queries, options);
  const { verdict, laws, note } = await engine.check({ name, passed }, options);
  const broken = laws.find((law) => !law.holds);
  const problem = verdict === "unchecked" ? note : broken?.counterExample.explanation;
  return { statement: "Keeps the laws", problem, broken };
}
