import { builtInsOnly } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { defaultSketchKind, sketchKinds } from "../../sketch/kinds.ts";
import { findByName } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { RunContext } from "../cell-kind.ts";
import { formSentence } from "../form-errors.ts";
import { type ComparedRows, loadComparedRows } from "./compared-rows.ts";
import {
  aggregateAnswers,
  averagedAnswers,
  exactAnswers,
  listAnswers,
  sketchAnswers,
} from "./methods.ts";
import type { Answers, Question } from "./query-groups.ts";
import type { CompareCell } from "./settings.ts";

/** Where the chart measures the error, closer together in the tails. */
const lowerHalf = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35];
const chartedQuantiles = [...lowerHalf, 0.5, ...lowerHalf.map((q) => (1000 - q * 1000) / 1000)];

export interface Method {
  label: string;
  /** A few words on how it works. */
  remark?: string;
  /** Absent if it failed, which does not fail the others. */
  answers?: Answers;
  failure?: string;
}

export interface Comparison {
  /** The settings that it was made with. */
  cell: CompareCell;
  compared: ComparedRows;
  /** Those that every `Answers` here is for, in ascending order. */
  quantiles: number[];
  exact: Answers;
  /** The merged sketch, which the sliders are about, comes first. */
  methods: Method[];
  /** Earlier answers about these rows, so that a slider repeats only the queries that it changes. */
  cache: Map<string, Answers>;
}

export async function memoize(
  cache: Comparison["cache"],
  key: unknown[],
  query: () => Promise<Answers>,
): Promise<Answers> {
  const text = JSON.stringify(key);
  if (!cache.has(text)) cache.set(text, await query());
  return cache.get(text)!;
}

const rowsKey = ({ table, filters, keys, value }: CompareCell): string =>
  JSON.stringify([table, filters, keys, value]);

export async function compare(
  cell: CompareCell,
  table: TableInfo,
  context: RunContext<Comparison | null>,
): Promise<Comparison> {
  const { id, engine, signatures, previous } = context;
  const options = { ...context.options, ...builtInsOnly };
  const kept = previous && rowsKey(previous.cell) === rowsKey(cell) ? previous : undefined;
  const compared = kept?.compared ?? (await loadComparedRows(cell, table, { id, engine, options }));
  const cache = kept?.cache ?? new Map<string, Answers>();
  const { compression, partitions, percentiles, aggregates } = cell;
  const wanted = [...chartedQuantiles, ...percentiles, ...aggregates.map((a) => a.percentile)];
  const quantiles = [...new Set(wanted)].sort((a, b) => a - b);

  function answersOf<Settings extends unknown[]>(
    label: string,
    method: (question: Question, ...settings: Settings) => Promise<Answers>,
    partitions: number,
    ...settings: Settings
  ): Promise<Answers> {
    const question = { engine, compared, quantiles, options: { ...options, partitions } };
    return memoize(cache, [label, partitions, settings, quantiles], () =>
      method(question, ...settings),
    );
  }

  const methods: Method[] = [];
  /** The first method's failure fails the cell, as it shows that the settings are wrong. */
  async function add(
    label: string,
    remark: string | undefined,
    query: (label: string) => Promise<Answers>,
  ): Promise<void> {
    try {
      methods.push({ label, remark, answers: await query(label) });
    } catch (error) {
      options.signal.throwIfAborted();
      if (methods.length === 0) throw error;
      const { message } = toFailure(error);
      const aggregates = cell.aggregates.map((it) => ({ ...it, columns: [cell.value] }));
      methods.push({
        label,
        remark,
        failure: formSentence({ table, aggregates }, message) ?? message,
      });
    }
  }

  const [main, size] = [defaultSketchKind, compression];
  await add(`${main.label}, merged`, "built in partitions, as on a cluster", (label) =>
    answersOf(label, sketchAnswers, partitions, main, size),
  );
  await add(`${main.label}, one pass`, "nothing is merged", (label) =>
    answersOf(label, sketchAnswers, 1, main, size),
  );
  await add("Averaged percentiles", "a mistake: the mean of the partitions' answers", (label) =>
    answersOf(label, averagedAnswers, partitions, main, size),
  );
  await add("approx_quantile", "DuckDB's t-digest", (name) =>
    answersOf(name, listAnswers, 1, name, "FLOAT"),
  );
  await add("percentile_approx", "Spark's rule: an actual value", (name) =>
    answersOf(name, listAnswers, 1, name, "DOUBLE"),
  );
  for (const kind of sketchKinds.filter((kind) => kind !== main)) {
    await add(kind.label, `${kind.size.name} ${kind.size.default}`, (label) =>
      answersOf(label, sketchAnswers, partitions, kind, kind.size.default),
    );
  }
  for (const aggregate of aggregates) {
    const takesQuantile = findByName(signatures, aggregate.function)?.arity.min === 2;
    await add(aggregate.function, undefined, (name) =>
      answersOf(
        name,
        aggregateAnswers,
        partitions,
        aggregate,
        takesQuantile ? percentiles : undefined,
      ),
    );
  }
  const exact = await answersOf("Exact", exactAnswers, 1);
  return { cell, compared, quantiles, exact, methods, cache };
}
