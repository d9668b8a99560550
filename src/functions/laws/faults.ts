// Mistakes within one step. They say nothing about the laws, so no other step is blamed for them.
import { failed, type FunctionError, stepName } from "../../aggregate/failure.ts";
import { isPlainObject } from "../../aggregate/plain-data.ts";
import { returnedAnother, returnedNothing } from "../../aggregate/steps.ts";
import { formatList } from "../../values/plural.ts";
import type { Row, TestedAggregate } from "./subject.ts";

const wrongReturns = [returnedNothing("reduce").message, returnedAnother("update").message];
/** In the words of V8, SpiderMonkey and JavaScriptCore. */
const wrongName = /is not defined$|^Can't find variable|before initialization|(to|invalid) const/;

/** Whether no choice of rows could be the cause of an error. */
export function isMistake({ failure: { step, reason } }: FunctionError): boolean {
  const lostBuffer = reason.endsWith("return the buffer?");
  return step === "zero" || wrongReturns.includes(reason) || wrongName.test(reason) || lostBuffer;
}

/**
 * The field that a step reads though it is not there, as in `b.summ + x`. Ask only when the step
 * has thrown or made a NaN: to read a field that is set later is no mistake.
 */
export function misspeltField(
  subject: TestedAggregate,
  step: "reduce" | "finish",
  rows: Row[],
  { words, trustRows }: { words: Set<string>; trustRows: boolean },
): FunctionError | undefined {
  const inRows = JSON.stringify(rows, (_, x) => (typeof x === "bigint" ? "" : x)).toLowerCase();
  let found: Error | undefined;

  function watched(value: unknown, owner: "buffer" | "row"): unknown {
    if (!isPlainObject(value) || Object.isFrozen(value)) return value;
    return new Proxy(value, {
      get(target, name: string) {
        // A key that comes from a row is a look-up, which may well find nothing.
        const isLookUp = (): boolean => inRows.includes(`"${name.toLowerCase()}"`);
        if (!(name in target) && words.has(name) && (owner === "row" || !isLookUp())) {
          const has = formatList(Object.keys(target).slice(0, 12)) || "no fields";
          // Made here, so that its stack leads to the line that reads the field.
          found ??= new Error(`It reads ${name}, which the ${owner} does not have. It has ${has}.`);
        }
        return watched(target[name], owner);
      },
    });
  }

  subject.attempt((s) => {
    if (step === "finish") return s.finish(watched(s.reduce(rows), "buffer"));
    let buffer = s.zero();
    for (const args of s.argumentsOf(rows)) {
      const seen = trustRows ? args.map((arg) => watched(arg, "row")) : args;
      buffer = s.reduceArguments(watched(buffer, "buffer"), [seen]);
    }
    return buffer;
  });
  const args = step === "reduce" ? rows[0] : undefined;
  return found && failed(subject.call, step, found, { args });
}

/** What the step that failed should do, as a line of the report. */
export function statementOf({ failure: { step, form } }: FunctionError): string {
  const duty = { zero: "makes a buffer", finish: "gives a result" }[step as string];
  return `${stepName(step, form)} ${duty ?? "adds a row to the buffer"}`;
}
