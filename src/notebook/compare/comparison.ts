import { toFailure } from "../../engine/failure.ts";
import { findByName } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { RunContext } from "../cell-kind.ts";
import type { Answers, Question } from "./ask.ts";
import { type HeldRows, holdRows, mostHeldRows } from "./held-rows.ts";
import * as methods from "./methods.ts";
import type { CompareCell } from "./settings.ts";
import { loadSubject, type Subject } from "./subject.ts";

/** Where the chart measures the error, closer together in the tails. */
const lowerHalf = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35];
export const chartedQuantiles = [
  ...lowerHalf,
  0.5,
  ...lowerHalf.map((q) => (1000 - q * 1000) / 1000).reverse(),
];

export interface Method {
  /** `merged`, `onePass`, `averaged`, or the name of a function. */
  id: string;
  label: string;
  /** Absent if it failed, which does not fail the others. */
  answers?: Answers;
  failure?: string;
}

export interface Comparison {
  /** The settings that it was made with. */
  cell: CompareCell;
  subject: Subject;
  /** Those that every `Answers` here is for, in ascending order. */
  quantiles: number[];
  exact: Answers;
  /** The merged digest comes first. */
  methods: Method[];
  /** Answers about this subject by what was asked, so that a slider repeats only what it changes. */
  known: Map<string, unknown>;
  held?: HeldRows;
}

export async function remembered<Found>(
  known: Comparison["known"],
  asked: unknown[],
  find: () => Promise<Found>,
): Promise<Found> {
  const key = JSON.stringify(asked);
  if (!known.has(key)) known.set(key, await find());
  return known.get(key) as Found;
}

const subjectOf = ({ table, filters, keys, value }: CompareCell): string =>
  JSON.stringify([table, filters, keys, value]);
const repliesOf = (answers: Answers[]): string => JSON.stringify(answers.map((it) => it.replies));

export async function compare(
  cell: CompareCell,
  table: TableInfo,
  context: RunContext<Comparison | null>,
): Promise<Comparison> {
  const { engine, options, signatures, previous } = context;
  const kept = previous && subjectOf(previous.cell) === subjectOf(cell) ? previous : undefined;
  const subject = kept?.subject ?? (await loadSubject(cell, table, context));
  const known = kept?.known ?? new Map<string, unknown>();
  const { compression, partitions, percentiles, aggregates } = cell;
  const wanted = [...chartedQuantiles, ...percentiles, ...aggregates.map((a) => a.percentile)];
  const quantiles = [...new Set(wanted)].sort((a, b) => a - b);

  function questionFor(parts: number, held?: HeldRows): Question {
    return { engine, subject, quantiles, held, options: { ...options, partitions: parts } };
  }

  function recall<Settings extends unknown[], Found>(
    method: (question: Question, ...settings: Settings) => Promise<Found>,
    parts: number,
    ...settings: Settings
  ): Promise<Found> {
    const key = [Object.values<unknown>(methods).indexOf(method), parts, settings, quantiles];
    return remembered(known, key, () => method(questionFor(parts, kept?.held), ...settings));
  }

  async function attempt(name: string, answer: () => Promise<Answers>): Promise<Method> {
    try {
      return { id: name, label: name, answers: await answer() };
    } catch (error) {
      options.signal.throwIfAborted();
      return { id: name, label: name, failure: toFailure(error).message };
    }
  }

  /** Only if they give what the queries gave: a view may not scan its rows in one order twice. */
  async function rowsToHold(): Promise<HeldRows | undefined> {
    if (subject.rowCount > mostHeldRows) return undefined;
    const held = await holdRows(engine, subject, options);
    const again = [
      await methods.averagedAlone(questionFor(partitions, held), compression),
      await methods.digest(questionFor(1, held), compression),
    ];
    return repliesOf(again) === repliesOf([averaged, onePass]) ? held : undefined;
  }

  const { merged, averaged } = await recall(methods.inPartitions, partitions, compression);
  const onePass = await recall(methods.digest, 1, compression);
  const compared: Method[] = [
    { id: "merged", label: "t-digest, merged", answers: merged },
    { id: "onePass", label: "t-digest, one pass", answers: onePass },
    { id: "averaged", label: "Averaged percentiles", answers: averaged },
    await attempt("approx_quantile", () => recall(methods.approxQuantile, 1)),
    await attempt("percentile_approx", () => recall(methods.percentileApprox, 1)),
  ];
  for (const [index, aggregate] of aggregates.entries()) {
    const asked =
      findByName(signatures, aggregate.function)?.arity.min === 2 ? percentiles : undefined;
    const answer = (): Promise<Answers> => recall(methods.rival, partitions, aggregate, asked);
    compared.push({ ...(await attempt(aggregate.function, answer)), id: `rival ${index}` });
  }
  const exact = await recall(methods.exact, 1);
  const held = kept ? kept.held : await rowsToHold();
  return { cell, subject, quantiles, exact, methods: compared, known, held };
}
