import { type FunctionFailure, stepName } from "../../aggregate/failure.ts";
import { show } from "../../aggregate/show.ts";
import type { Outcome, Row } from "./subject.ts";

/** What came of a run, as the end of a sentence. Fractions are cut to `digits`. */
export function outcomeInWords(outcome: Outcome, digits?: number): string {
  if (outcome.error) return `fails: ${outcome.error.message}`;
  return `gives ${showValue(outcome.result, digits)}`;
}

/** Two outcomes that differ, in words that differ too. */
export function outcomesInWords(one: Outcome, other: Outcome): [string, string] {
  for (const digits of [10, 17]) {
    const [first, second] = [outcomeInWords(one, digits), outcomeInWords(other, digits)];
    if (first !== second) return [first, second];
  }
  return [outcomeInWords(one), "gives a result that starts alike and differs further on"];
}

const mostRowsShown = 8;

export function showRows(rows: Row[]): string {
  const shown = rows.slice(0, mostRowsShown).map((row) => {
    const values = row.map((value) => showValue(value));
    return row.length === 1 ? values[0] : `(${values.join(", ")})`;
  });
  if (rows.length > mostRowsShown) shown.push(`and ${rows.length - mostRowsShown} more`);
  return `[${shown.join(", ")}]`;
}

export function sharingAdvice(form: FunctionFailure["form"]): string {
  return `The buffers share an object; make it inside ${stepName("zero", form)}.`;
}

export function asSentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

function showValue(value: unknown, digits = 10): string {
  if (value === null) return "NULL";
  const isFraction = typeof value === "number" && !Number.isInteger(value);
  return show(isFraction ? Number(value.toPrecision(digits)) : value);
}
