/** The ways to a percentile that a Compare cell sets side by side. */
import { interpolate } from "../../sketch/interpolate.ts";
import { isDigest, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { sqlName } from "../../values/quote.ts";
import type { Value } from "../../values/rows.ts";
import { type Answers, ask, type Question, type Reply } from "./ask.ts";
import { partialDigests } from "./held-rows.ts";
import type { Rival } from "./settings.ts";

const fewParts = 800;

const listOf = (quantiles: number[], type = "DOUBLE"): string => `[${quantiles}]::${type}[]`;
const numbersOf = (list: Value): number[] => ((list ?? []) as Value[]).map(Number);

function digestReply(bytes: Uint8Array, quantiles: number[]): Reply {
  const digest = TDigest.fromBytes(bytes);
  return { values: quantiles.map((q) => digest.quantile(q)), bytes: bytes.length };
}

/** As SQL's `percentile` has it. */
export function exactPercentile(sorted: Float64Array, q: number): number {
  const rank = q * (sorted.length - 1);
  return interpolate(sorted[Math.floor(rank)], sorted[Math.ceil(rank)], rank % 1);
}

/** The time is DuckDB's. The values are by our own rule, which differs only between infinities. */
export function exact(question: Question): Promise<Answers> {
  const { subject, quantiles } = question;
  const call = `quantile_cont(${subject.value}, ${listOf(quantiles)})`;
  return ask(question, call, (_, { sorted }) => ({
    values: quantiles.map((q) => exactPercentile(sorted, q)),
    bytes: sorted.byteLength,
  }));
}

export function digest(question: Question, compression: number): Promise<Answers> {
  const { subject, quantiles, options } = question;
  return ask(
    options.partitions === 1 ? question : { ...question, held: undefined },
    `tdigest_build(${subject.value}, ${compression})`,
    ([bytes]) => digestReply(bytes as Uint8Array, quantiles),
    (held, group) => partialDigests(held, group, 1, compression),
  );
}

/** In the fold's order: (0 1)(2 3). It changes the digests. */
function mergeInTree(parts: TDigest[]): TDigest {
  if (parts.length === 1) return parts[0];
  const cut = (parts.length + 1) >> 1;
  return mergeInTree(parts.slice(0, cut)).merge(mergeInTree(parts.slice(cut)));
}

/** The common mistake: each partition's digest is asked by itself, and the answers are averaged. */
function averagedReply(parts: TDigest[], quantiles: number[]): Reply {
  const filled = parts.filter(({ count }) => count > 0);
  const sums = quantiles.map(() => 0);
  for (const part of filled) quantiles.forEach((q, i) => (sums[i] += part.quantile(q)));
  return { values: sums.map((sum) => sum / filled.length) };
}

function askForParts(
  question: Question,
  compression: number,
  read: (parts: TDigest[]) => Reply,
): Promise<Answers> {
  return ask(
    question,
    `tdigest_partitions(${question.subject.value}, ${compression})`,
    ([list]) => read((list as Uint8Array[]).map(TDigest.fromBytes)),
    (held, group) => [partialDigests(held, group, question.options.partitions, compression)],
  );
}

export function averagedAlone(question: Question, compression: number): Promise<Answers> {
  return askForParts(question, compression, (parts) => averagedReply(parts, question.quantiles));
}

/**
 * Two uses of the same partial digests. A few are merged here just as `tdigest_build` would, which
 * saves a moving slider a query. Many are left to the workers.
 */
export async function inPartitions(
  question: Question,
  compression: number,
): Promise<Record<"merged" | "averaged", Answers>> {
  const { subject, quantiles, options } = question;
  const areFew = subject.groups.length * options.partitions <= fewParts;
  const merged: Answers = { replies: [], milliseconds: 0 };
  function read(parts: TDigest[]): Reply {
    const reply = averagedReply(parts, quantiles);
    if (!areFew) return reply;
    const start = performance.now();
    merged.replies.push(digestReply(mergeInTree(parts).toBytes(), quantiles));
    merged.milliseconds += performance.now() - start;
    return reply;
  }
  const asked = areFew ? question : { ...question, held: undefined };
  const averaged = await askForParts(asked, compression, read);
  merged.milliseconds += averaged.milliseconds;
  merged.inPage = averaged.inPage;
  return { averaged, merged: areFew ? merged : await digest(question, compression) };
}

export function approxQuantile(question: Question): Promise<Answers> {
  const { subject, quantiles } = question;
  const call = `approx_quantile(${subject.value}, ${listOf(quantiles, "FLOAT")})`;
  return ask(question, `${call} FILTER (WHERE ${subject.counts})`, ([list]) => ({
    values: numbersOf(list),
  }));
}

export function percentileApprox(question: Question): Promise<Answers> {
  const { subject, quantiles } = question;
  const call = `percentile_approx(${subject.value}, ${listOf(quantiles)})`;
  return ask(question, `${call} FILTER (WHERE ${subject.counts})`, ([list]) => ({
    values: numbersOf(list),
  }));
}

/** Any other aggregate. With `asked`, it takes a quantile too, and is called for each of those. */
export function rival(question: Question, aggregate: Rival, asked?: number[]): Promise<Answers> {
  const { subject, quantiles } = question;
  const name = sqlName(aggregate.function);
  const calls = asked?.map((q) => `${name}(${subject.value}, ${q})`) ?? [
    `${name}(${subject.value})`,
  ];
  return ask(question, calls.join(", "), (cells) => {
    const [first] = cells;
    if (first instanceof Uint8Array && isDigest(first)) return digestReply(first, quantiles);
    const values = quantiles.map((q) => {
      const answer = cells[(asked ?? [aggregate.percentile]).indexOf(q)] ?? undefined;
      if (answer === undefined || typeof answer === "number") return answer;
      throw new Error("It gives neither a number nor a digest, so it has no error to measure.");
    });
    return { values };
  });
}
