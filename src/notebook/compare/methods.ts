/** The ways to a percentile that a Compare cell sets side by side. Each is a real query. */
import { interpolate } from "../../digest/interpolate.ts";
import { isDigest, TDigest } from "../../digest/tdigest.ts";
import type { Engine, QueryOptions } from "../../engine/engine.ts";
import { sqlName } from "../../ingest/quote.ts";
import type { Value } from "../../sql/rows.ts";
import type { Rival } from "./settings.ts";
import type { Group, Subject } from "./subject.ts";

/** What one method said of one group. */
interface Reply {
  /** For each quantile; undefined where it gave no number. */
  values: (number | undefined)[];
  /** The size of what it keeps, if that is known. */
  bytes?: number;
}

export interface Answers<Each = Reply> {
  /** For each of the subject's groups. */
  replies: Each[];
  milliseconds: number;
}

export interface Question {
  engine: Engine;
  options: QueryOptions;
  subject: Subject;
  quantiles: number[];
}

/** The page gets a turn after this many milliseconds of reading replies. */
const longestTurn = 25;

async function ask<Each>(
  { engine, options, subject }: Question,
  aggregates: string,
  read: (cells: Value[], group: Group) => Each,
): Promise<Answers<Each>> {
  const start = performance.now();
  const { rows } = await engine.query(subject.perGroup(aggregates), options);
  let turnStart = performance.now();
  const milliseconds = turnStart - start;
  const replies: Each[] = [];
  for (const group of subject.groups) {
    replies.push(read(rows[group.row], group));
    if (performance.now() - turnStart < longestTurn) continue;
    await new Promise((resolve) => setTimeout(resolve));
    options.signal?.throwIfAborted();
    turnStart = performance.now();
  }
  return { replies, milliseconds };
}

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
  const call = `tdigest_build(${question.subject.value}, ${compression})`;
  return ask(question, call, ([bytes]) => digestReply(bytes as Uint8Array, question.quantiles));
}

/** In the fold's order: (0 1)(2 3). It changes the digests. */
function mergeInTree(parts: TDigest[]): TDigest {
  if (parts.length === 1) return parts[0];
  const cut = (parts.length + 1) >> 1;
  return mergeInTree(parts.slice(0, cut)).merge(mergeInTree(parts.slice(cut)));
}

/**
 * Two uses of the same partial digests, for the price of one query. They are merged just
 * as `tdigest_build` does it; and each is asked by itself and the answers averaged, the common mistake.
 */
export async function inPartitions(
  question: Question,
  compression: number,
): Promise<Record<"merged" | "averaged", Answers>> {
  const { subject, quantiles } = question;
  const call = `tdigest_partitions(${subject.value}, ${compression})`;
  let merging = 0;
  const { replies, milliseconds } = await ask(question, call, ([list]) => {
    const parts = (list as Uint8Array[]).map(TDigest.fromBytes);
    const filled = parts.filter(({ count }) => count > 0);
    const sums = quantiles.map(() => 0);
    for (const part of filled) quantiles.forEach((q, i) => (sums[i] += part.quantile(q)));
    const averaged = { values: sums.map((sum) => sum / filled.length) };
    const start = performance.now();
    const bytes = mergeInTree(parts).toBytes();
    merging += performance.now() - start;
    return { merged: digestReply(bytes, quantiles), averaged };
  });
  return {
    merged: { replies: replies.map(({ merged }) => merged), milliseconds: milliseconds + merging },
    averaged: { replies: replies.map(({ averaged }) => averaged), milliseconds },
  };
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
