// Mistakes within one step. They say nothing about the laws, so no other step is blamed for them.
import { failed, type FunctionError, stepName } from "../../aggregate/failure.ts";
import { isPlainObject } from "../../aggregate/plain-data.ts";
import { returnedAnother, returnedNothing } from "../../aggregate/steps.ts";
import { formatList } from "../../values/plural.ts";
import { countNaNs } from "./buffer-parts.ts";
import type { Outcome, Row, TestedAggregate } from "./subject.ts";

type Owner = "buffer" | "row";

const wrongReturns = [returnedNothing("reduce").message, returnedAnother("update").message];
/** In the words of V8, SpiderMonkey and JavaScriptCore. */
const wrongName = /is not defined$|^Can't find variable|before initialization|(to|invalid) const/;

/** Whether no choice of rows could be the cause of an error. */
export function isMistake({ failure: { step, reason } }: FunctionError): boolean {
  const lostBuffer = reason.endsWith("return the buffer?");
  return step === "zero" || wrongReturns.includes(reason) || wrongName.test(reason) || lostBuffer;
}

/** Whether it called a method that is not there, which is a mistake if the rows are of the right type. */
export function isMissingMethod({ failure: { reason } }: FunctionError): boolean {
  return /\.[\p{ID_Continue}$]+ is not a function/u.test(reason);
}

/**
 * The field that a step reads though it is not there, as in `b.summ + x`, if that is why the step
 * throws or makes a NaN. To read a field that is set later is no mistake.
 */
export function misspeltField(
  subject: TestedAggregate,
  step: "reduce" | "finish",
  rows: Row[],
  { words, trustRows }: { words: Set<string>; trustRows: boolean },
): FunctionError | undefined {
  const inRows = JSON.stringify(rows, (_, x) => (typeof x === "bigint" ? "" : x)).toLowerCase();
  function isSuspect(name: string, owner: Owner): boolean {
    if (!words.has(name) || (step === "finish" && subject.wordsOfReduce.has(name))) return false;
    // A key that comes from a row is a look-up, which may well find nothing.
    return owner === "row" || !inRows.includes(`"${name.toLowerCase()}"`);
  }
  let found: { error: Error; siblings: unknown[] } | undefined;

  function run(standIn?: unknown): Outcome {
    function watched(value: unknown, owner: Owner): unknown {
      if (!isPlainObject(value) || Object.isFrozen(value)) return value;
      return new Proxy(value, {
        get(target, name: string) {
          if (name in target || !isSuspect(name, owner)) return watched(target[name], owner);
          const has = formatList(Object.keys(target).slice(0, 12)) || "no fields";
          // Made here, so that its stack leads to the line that reads the field.
          const error = new Error(
            `It reads ${name}, which the ${owner} does not have. It has ${has}.`,
          );
          found ??= { error, siblings: Object.values(target) };
          return standIn;
        },
      });
    }
    return subject.attempt((s) => {
      if (step === "finish") return s.finish(watched(s.reduce(rows), "buffer"));
      let buffer = s.zero();
      for (const args of s.argumentsOf(rows)) {
        const seen = trustRows ? args.map((arg) => watched(arg, "row")) : args;
        buffer = s.reduceArguments(watched(buffer, "buffer"), [seen]);
      }
      return buffer;
    });
  }

  run();
  if (!found) return undefined;
  const { error, siblings } = found;
  const mends = (standIn: unknown): boolean => {
    const outcome = run(standIn);
    return !outcome.error && countNaNs(outcome.result) <= countNaNs(subject.zero());
  };
  if (![1, ...siblings.slice(0, 12)].some(mends)) return undefined;
  return failed(subject.call, step, error, { args: step === "reduce" ? rows[0] : undefined });
}

/** What the step that failed should do, as a line of the report. */
export function statementOf({ failure: { step, form } }: FunctionError): string {
  const duty = { zero: "makes a buffer", finish: "gives a result" }[step as string];
  return `${stepName(step, form)} ${duty ?? "adds a row to the buffer"}`;
}
