/** The ways to a percentile that a Compare cell sets side by side. Each is one real query. */
import { readSketch, recognizeSketch } from "../../sketch/kinds.ts";
import { exactPercentile } from "../../sketch/quantiles.ts";
import type { SketchKind } from "../../sketch/sketch.ts";
import { sqlName } from "../../values/quote.ts";
import type { Value } from "../../values/rows.ts";
import { type Answers, type GroupAnswer, queryGroups, type Question } from "./query-groups.ts";
import type { ComparedAggregate } from "./settings.ts";

function sketchAnswer(bytes: Uint8Array, quantiles: number[]): GroupAnswer {
  const sketch = readSketch(bytes);
  return { values: quantiles.map((q) => sketch.quantile(q)), bytes: bytes.length };
}

/** The time is DuckDB's. The values are by our own rule, which differs only between infinities. */
export function exactAnswers(question: Question): Promise<Answers> {
  const { compared, quantiles } = question;
  const call = `quantile_cont(${compared.value}, [${quantiles}]::DOUBLE[])`;
  return queryGroups(question, call, (_, { sorted }) => ({
    values: quantiles.map((q) => exactPercentile(sorted, q)),
    bytes: sorted.byteLength,
  }));
}

export function sketchAnswers(
  question: Question,
  kind: SketchKind,
  size: number,
): Promise<Answers> {
  const call = `${kind.name}_build(${question.compared.value}, ${size})`;
  return queryGroups(question, call, ([bytes]) =>
    sketchAnswer(bytes as Uint8Array, question.quantiles),
  );
}

/** The common mistake: each partition's sketch is asked by itself, and the answers are averaged. */
export function averagedAnswers(
  question: Question,
  kind: SketchKind,
  size: number,
): Promise<Answers> {
  const { compared, quantiles } = question;
  return queryGroups(question, `${kind.name}_partitions(${compared.value}, ${size})`, ([list]) => {
    const parts = (list as Uint8Array[]).map(readSketch).filter(({ count }) => count > 0);
    const sums = quantiles.map(() => 0);
    for (const part of parts) quantiles.forEach((q, i) => (sums[i] += part.quantile(q)));
    return { values: sums.map((sum) => sum / parts.length) };
  });
}

/** A SQL function that takes a list of quantiles, of the given type. */
export function listAnswers(
  question: Question,
  name: string,
  type: "FLOAT" | "DOUBLE",
): Promise<Answers> {
  const { compared, quantiles } = question;
  const call = `${name}(${compared.value}, [${quantiles}]::${type}[]) FILTER (WHERE ${compared.hasValue})`;
  return queryGroups(question, call, ([list]) => ({
    values: ((list ?? []) as Value[]).map(Number),
  }));
}

/** Any other aggregate. With `asked`, it takes a quantile too, and is called for each of those. */
export function aggregateAnswers(
  question: Question,
  aggregate: ComparedAggregate,
  asked?: number[],
): Promise<Answers> {
  const { compared, quantiles } = question;
  const name = sqlName(aggregate.function);
  const calls = asked?.map((q) => `${name}(${compared.value}, ${q})`) ?? [
    `${name}(${compared.value})`,
  ];
  const options = { ...question.options, userFunctions: [aggregate.function] };
  return queryGroups({ ...question, options }, calls.join(", "), (row) => {
    if (recognizeSketch(row[0])) return sketchAnswer(row[0] as Uint8Array, quantiles);
    const values = quantiles.map((q) => {
      const answer = row[(asked ?? [aggregate.percentile]).indexOf(q)] ?? undefined;
      if (answer === undefined || typeof answer === "number") return answer;
      throw new Error("It gives neither a number nor a digest, so it has no error to measure.");
    });
    return { values };
  });
}
