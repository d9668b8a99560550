// What a report says beneath its verdict.
import { stepName } from "../../aggregate/failure.ts";
import { formatList } from "../../values/plural.ts";
import { nameOfPath, partAt, pathsOf } from "./buffer-parts.ts";
import { isUsable, type Trial } from "./choose-inputs.ts";
import type { LawResult } from "./report.ts";
import type { TestedAggregate } from "./subject.ts";
import { asSentence } from "./words.ts";

/** Why no verdict can rest on these trials, and the way out. Nothing if one can. */
export function doubtAbout(trials: Trial[]): string | undefined {
  const usable = trials.filter(isUsable);
  if (usable.length === 0) return `${refusalOf(trials[0])} ${wayOut(trials)}`;
  const inputs = inputsOf(usable);
  const { form } = usable[0].subject.call.fn;
  const error = usable.find(({ pool }) => pool.refusal?.error)?.pool.refusal?.error;
  const suspect = error
    ? asSentence(`On some rows, ${error.message}`)
    : `Look at what ${stepName("reduce", form)} returns and at its conditions.`;
  const advice = `${suspect} ${wayOut(trials)}`;
  if (!usable.some(({ moves }) => moves))
    return `On ${inputs}, the buffer never changed. ${advice}`;
  const idle = usable[0].idle.filter((part) => usable.every((trial) => trial.idle.includes(part)));
  if (idle.length > 0) {
    return `On ${inputs}, the buffer’s ${formatList(idle)} never changed, so a fault in merging ${idle.length > 1 ? "them" : "it"} would not show. ${advice}`;
  }
  if (usable.some(({ varies }) => varies)) return undefined;
  return `On ${inputs}, it gave one and the same answer for all rows. Look at what ${stepName("finish", form)} returns. ${wayOut(trials)}`;
}

export function refusalOf({ pool, rejected }: Trial): string {
  const problem = rejected
    ? (rejected.outcome.error?.message ?? "it answers NaN")
    : pool.refusal?.problem;
  return asSentence(`On ${pool.description}, ${problem}`);
}

export function inputsOf(trials: Trial[]): string {
  return formatList([...new Set(trials.map(({ pool }) => pool.description))]);
}

function wayOut(trials: Trial[]): string {
  const origins = trials.map(({ pool }) => pool.origin);
  if (origins.every((origin) => origin === "real")) return "To have it checked, choose other data.";
  const types = origins.includes("guessed") ? "give its parameters types, or " : "";
  return `To have it checked, ${types}call it on your own data in a cell, or choose columns under Inputs (--data and --column in the command).`;
}

export function orderNote(name: string): string {
  return (
    `It is declared ordered, so merge need not be commutative, and SQL must supply the order: ` +
    `${name}(… ORDER BY time), or ${name}(…) OVER (ORDER BY time).`
  );
}

/** What the broken laws, taken together, suggest. */
export function adviceOn(laws: LawResult[], { subject }: Trial): string | undefined {
  const broken = laws.flatMap((law) => (law.holds ? [] : law));
  if (broken.every(({ law }) => law === "mergeIsCommutative")) {
    return (
      "Its answer depends on the order of the rows. If that is the point, as for a first or a last " +
      "value, declare it with ordered: true. If not, sort what it returns, or settle ties by a rule."
    );
  }
  if (broken.every(({ counterExample }) => counterExample.partitions.flat().length > 10)) {
    return (
      "It goes wrong only on many rows. If it is a sketch, whose answers are meant to vary a " +
      "little, say by how much with tolerance."
    );
  }
  if (subject.call.fn.ordered && subject.width > 1) {
    return "If an argument is a setting that is the same for all rows, give it a default value.";
  }
  return undefined;
}

/** A maximum that starts at 0 is the same in every split, and is seldom what was meant. */
export function leakOfZero(subject: TestedAggregate): string | undefined {
  if (subject.width !== 1) return undefined;
  const zero = subject.zero();
  for (const path of pathsOf(zero)) {
    const start = partAt(zero, path);
    if (typeof start !== "number" || !(Math.abs(start) < 1e12)) continue;
    const [above, below] = [start + 1234, start - 1234].map((x) => {
      const outcome = subject.attempt((s) => s.reduce([[x], [x]]));
      const part = !outcome.error && partAt(outcome.result, path);
      return part === x ? "taken" : part === start && "passed over";
    });
    if (!above || !below || above === below) continue;
    const [side, infinity] = above === "taken" ? ["below", "-Infinity"] : ["above", "Infinity"];
    return (
      `But ${nameOfPath(path) || "the buffer"} starts at ${start}, and stays ${start} if all values ` +
      `are ${side} that. Unless you mean it to, start it at ${infinity}.`
    );
  }
  return undefined;
}
