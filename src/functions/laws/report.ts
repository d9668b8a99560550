import { type FunctionFailure, stepName } from "../../aggregate/failure.ts";
import type { MergeOrder } from "../../aggregate/merge.ts";

export type Law =
  | "zeroIsFresh"
  | "zeroIsNeutral"
  | "mergeIsAssociative"
  | "mergeIsCommutative"
  | "splitEqualsOnePass"
  | "bufferSurvivesEncoder"
  /** Only for an aggregate that has `reduceBatch`. */
  | "batchEqualsRows";

/** The smallest input found that breaks a law. */
export interface CounterExample {
  /** By partition, the rows; a row is the function's arguments. A partition may have no rows. */
  partitions: unknown[][][];
  /** What was done with those rows and what came of it, in plain words. */
  explanation: string;
  /** The order of merging that goes wrong, where the order matters. */
  mergeOrder?: MergeOrder;
  /** Set when a step threw. */
  failure?: FunctionFailure;
  /** `partitions` are two groups in one partition instead. */
  inGroups?: true;
  /** The rows are each there so many times. */
  repeats?: number;
}

export type LawResult = { law: Law; statement: string } & (
  { holds: true } | { holds: false; counterExample: CounterExample }
);

export interface CheckReport {
  name: string;
  /** `unchecked` when the inputs could show too little; `note` then says why and what to do. */
  verdict: "holds" | "broken" | "unchecked";
  laws: LawResult[];
  /** What the inputs were, in words, such as "seeded numbers". */
  inputs: string;
  /** How many sets of rows each law was tried on, at least, unless it broke. */
  trials: number;
  note?: string;
  /** A step that goes wrong by itself. No law is judged then, and `laws` holds only this. */
  failure?: FunctionFailure;
  /** It is declared `ordered`, and so was excused commutativity. */
  ordered?: true;
}

export function unchecked(name: string, note: string): CheckReport {
  return { name, verdict: "unchecked", laws: [], inputs: "none", trials: 0, note };
}

/** The verdict, as the end of a sentence that starts with the aggregate's name. */
export function verdictInWords({ verdict, laws, failure, ordered }: CheckReport): string {
  if (verdict === "unchecked") return "is not checked";
  if (failure) return `fails in ${stepName(failure.step, failure.form)}`;
  if (verdict === "holds")
    return `keeps all ${laws.length} laws${ordered ? " for ordered rows" : ""}`;
  const broken = laws.filter(({ holds }) => !holds).length;
  return broken === 1 ? "breaks a law" : `breaks ${broken} laws`;
}
