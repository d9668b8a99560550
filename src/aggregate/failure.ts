import { show } from "./show.ts";

/** `arguments` is the reading of SQL values, `result` the writing of one, `call` a scalar function. */
export type FoldStep =
  | "arguments"
  | "zero"
  | "reduce"
  | "reduceBatch"
  | "encode"
  | "decode"
  | "merge"
  | "finish"
  | "call"
  | "result";

/** A line of a user's source, counted from 1. */
export interface SourcePlace {
  module: string;
  line: number;
}

/** What went wrong in a function, as plain data that can leave a worker. */
export interface FunctionFailure {
  name: string;
  form: "aggregator" | "udaf" | "udf";
  step: FoldStep;
  reason: string;
  place?: SourcePlace;
  group?: number;
  /** The row's arguments, in words. */
  input?: string;
}

export class FunctionError extends Error {
  override readonly name = "FunctionError";

  constructor(readonly failure: FunctionFailure) {
    super(failureMessage(failure));
  }
}

/** Wraps what a step threw. An error that is already wrapped passes through. */
export function failed(
  subject: { name: string; fn: { form: FunctionFailure["form"] } },
  step: FoldStep,
  thrown: unknown,
  { group, args }: { group?: number; args?: unknown[] } = {},
): FunctionError {
  if (thrown instanceof FunctionError) return thrown;
  return new FunctionError({
    name: subject.name,
    form: subject.fn.form,
    step,
    reason: reasonOf(thrown),
    place: placeOf(thrown),
    group,
    input: args?.map((arg) => (arg === null ? "NULL" : show(arg))).join(", "),
  });
}

export function reasonOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message || thrown.name;
  return typeof thrown === "string" ? thrown : show(thrown);
}

const olderNames: Partial<Record<FoldStep, string>> = {
  zero: "initialize",
  reduce: "update",
  finish: "evaluate",
};

/** A step as the function's own form calls it. */
export function stepName(step: FoldStep, form: FunctionFailure["form"]): string {
  return (form === "udaf" && olderNames[step]) || step;
}

const stepPhrases: Partial<Record<FoldStep, string>> = {
  arguments: " on its arguments",
  encode: " while encoding its buffer",
  decode: " while decoding its buffer",
  call: "",
  result: " on its result",
};

/** The failure in words. Only the caller knows what a group's number stands for. */
export function failureMessage(failure: FunctionFailure, groupInWords?: string): string {
  const { name, form, step, place, input, reason } = failure;
  const details = [
    place && `line ${place.line}`,
    groupInWords && `group ${groupInWords}`,
    input && `input ${input}`,
  ].filter(Boolean);
  const phrase = stepPhrases[step] ?? ` in ${stepName(step, form)}`;
  return `${name} failed${phrase}${details.length ? ` (${details.join("; ")})` : ""}: ${reason}`;
}

/** The name under which a user's module appears in stack traces. */
export function sourceUrl(module: string): string {
  return `foldbook-module/${encodeURIComponent(module)}`;
}

/** The innermost line of a user's module on the error's stack. */
export function placeOf(thrown: unknown): SourcePlace | undefined {
  const frame =
    thrown instanceof Error && /foldbook-module\/([^:\s]*):(\d+)/.exec(thrown.stack ?? "");
  return frame ? { module: decodeURIComponent(frame[1]), line: Number(frame[2]) } : undefined;
}
