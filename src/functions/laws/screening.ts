import { type FunctionError, stepName } from "../../aggregate/failure.ts";
import { show } from "../../aggregate/show.ts";
import { countNaNs, fingerprintOf, longestListIn, partAt, pathsOf } from "./buffer-parts.ts";
import { isMissingMethod, isMistake, misspeltField } from "./faults.ts";
import type { Candidate } from "./inputs/candidates.ts";
import { sameOutcome } from "./judge.ts";
import type { CounterExample } from "./report.ts";
import type { Outcome, Row, TestedAggregate } from "./subject.ts";
import { asSentence, outcomeInWords, sharingAdvice, showRows } from "./words.ts";

/** What one row does to a new buffer. */
export type Screened =
  /** Rows with the same `effect` change the same parts, so they likely take the same branches. */
  | { kind: "accepted"; effect: string; state: string }
  /** The row makes no sense to the aggregate. `tooLarge` if it fills the buffer by its size. */
  | { kind: "refused"; problem: string; error?: FunctionError; tooLarge?: true; makesNaN?: true }
  | Finding;

/** What ends a check, because no law can be judged until it is mended. */
export type Finding =
  | { kind: "mistake"; error: FunctionError; rows: Row[] }
  | { kind: "shared"; counterExample: CounterExample };

/** A row that adds more to a list is used as an index, and a larger one would fill the memory. */
const mostGrowth = 5000;

/** Tries rows one at a time. */
export class Screen {
  readonly #refusingLines = new Set<unknown>();
  readonly #paths: string[][];
  readonly #zeroParts: { type: string; text: string; fingerprint: string }[];
  readonly #zero: { nans: number; longestList: number };
  readonly #empty: { fingerprint: string; words: string };

  /** Throws if `zero` does. `words` are the identifiers of the aggregate's source. */
  constructor(
    private readonly subject: TestedAggregate,
    private readonly words: Set<string>,
  ) {
    const zero = subject.zero();
    this.#paths = pathsOf(zero);
    this.#zeroParts = this.#paths
      .map((path) => partAt(zero, path))
      .map((part) => ({ type: typeof part, text: show(part), fingerprint: fingerprintOf(part) }));
    this.#zero = { nans: countNaNs(zero), longestList: longestListIn(zero) };
    const empty = subject.onePass([]);
    this.#empty = { fingerprint: fingerprintOfOutcome(empty), words: outcomeInWords(empty) };
  }

  screen(row: Row, origin: Candidate["origin"]): Screened {
    const once = this.subject.attempt((s) => s.reduce([row]));
    const { error } = once;
    const refused = (problem: string, makesNaN?: true): Screened =>
      this.#mistakeIn([row], once, origin) ?? { kind: "refused", problem, error, makesNaN };
    if (once.error) return refused(once.error.message);
    const buffer = once.result;
    if (longestListIn(buffer) > this.#zero.longestList + mostGrowth) {
      return { kind: "refused", problem: "one row makes the buffer very large", tooLarge: true };
    }
    if (countNaNs(buffer) > this.#zero.nans) {
      return refused(`${this.#reduce} turns the buffer into ${show(buffer)}`, true);
    }
    const parts = this.#paths.map((path) => partAt(buffer, path));
    const problem = this.#changeOfType(parts, origin);
    if (problem) return refused(problem);

    const fingerprints = parts.map(fingerprintOf);
    const changes = fingerprints.map((it, at) => Number(it !== this.#zeroParts[at].fingerprint));
    const finding = this.#sharing([row], buffer) ?? this.#secondRow(row, origin);
    return finding ?? { kind: "accepted", effect: changes.join(""), state: fingerprints.join() };
  }

  get #reduce(): string {
    return stepName("reduce", this.subject.call.fn.form);
  }

  /** Text that is added to a number shows rows of the wrong type. With guessed types, any change does. */
  #changeOfType(parts: unknown[], origin: Candidate["origin"]): string | undefined {
    const at = parts.findIndex((part, at) => {
      const { type, text } = this.#zeroParts[at];
      if (!["number", "boolean"].includes(type) || typeof part === type || part == null)
        return false;
      return (
        origin === "guessed" ||
        (typeof part === "string" && (part.startsWith(text) || part.startsWith("undefined")))
      );
    });
    return at < 0
      ? undefined
      : `${this.#reduce} turns ${this.#zeroParts[at].text} into ${show(parts[at])}`;
  }

  #mistakeIn(rows: Row[], { error }: Outcome, origin: Candidate["origin"]): Finding | undefined {
    if (error && (isMistake(error) || (origin === "typed" && isMissingMethod(error)))) {
      return { kind: "mistake", error, rows };
    }
    if (error) {
      // A line that has thrown before is refusing rows, and need not be looked into for each.
      const thrownAt = error.failure.place?.line ?? error.failure.reason.slice(0, 20);
      if (this.#refusingLines.has(thrownAt)) return undefined;
      this.#refusingLines.add(thrownAt);
    }
    const known = { words: this.words, trustRows: origin !== "guessed" };
    const mistake = misspeltField(this.subject, "reduce", rows, known);
    return mistake && { kind: "mistake", error: mistake, rows };
  }

  /** A `reduce` that returns something other than a buffer trips over it at the next row. */
  #secondRow(row: Row, origin: Candidate["origin"]): Finding | undefined {
    const twice = this.subject.attempt((s) => s.reduce([row, row]));
    const isSound = !twice.error && countNaNs(twice.result) <= this.#zero.nans;
    return isSound ? undefined : this.#mistakeIn([row, row], twice, origin);
  }

  /** Whether rows that have gone into one buffer have reached any other. */
  #sharing(rows: Row[], buffer: unknown): Finding | undefined {
    const { subject } = this;
    const { form, tolerance } = subject.call.fn;
    const first = subject.attempt((s) => s.finish(buffer));
    const [fingerprint, words] = [fingerprintOfOutcome(first), outcomeInWords(first)];
    const empty = subject.onePass([]);
    if (fingerprintOfOutcome(empty) !== this.#empty.fingerprint) {
      const explanation =
        `A new buffer ${this.#empty.words}, but once ${showRows(rows)} went into another buffer, ` +
        `a new one ${asSentence(outcomeInWords(empty))} ${sharingAdvice(form)}`;
      return { kind: "shared", counterExample: { partitions: [rows, []], explanation } };
    }
    const second = subject.onePass(rows);
    if (fingerprint === fingerprintOfOutcome(second)) return undefined;
    if (tolerance && sameOutcome(subject, { ...first, run: second.run }, second, rows))
      return undefined;
    const explanation =
      `One pass over ${showRows(rows)} ${words}, but another over the same rows ` +
      `${asSentence(outcomeInWords(second))} Something outside the buffer changes. Keep all state ` +
      "in the buffer, and use no clock or random numbers.";
    return { kind: "shared", counterExample: { partitions: [rows, rows], explanation } };
  }
}

export function fingerprintOfOutcome(outcome: Outcome): string {
  return outcome.error ? "fails" : fingerprintOf(outcome.result);
}
