/**
 * A file or column that loads rightly as something plain keeps that reading, because programs and
 * notebooks rely on it. A richer reading is an interpretation: it is offered, and applies only if
 * the options choose it or say `interpret`.
 */
import type { ReadContext } from "./context.ts";
import { quoted } from "./notices.ts";
import { type ImportNotice, mergeOptions, type ReadOptions } from "./request.ts";

export interface Interpretation {
  /** Absent if it is of the whole file. */
  column?: string;
  /** Completes "can be read …" and "was read …", as "as an access log" does. */
  reading: string;
  /** The options that choose it. */
  options: ReadOptions;
  /** If the plain reading invites wrong answers: a sentence that says why, and how to keep it. */
  risk?: { message: string; keep?: ReadOptions };
}

/**
 * For a reader that has seen a richer reading of its file: says whether to use it, and puts it in
 * the report either way. If the user has set one of its options otherwise, the answer is no.
 */
export function interprets(
  { options, notices }: Pick<ReadContext, "options" | "notices">,
  interpretation: Interpretation,
): boolean {
  const keys = Object.keys(interpretation.options) as (keyof ReadOptions)[];
  const set = keys.filter((key) => options[key] !== undefined);
  const agrees = (key: keyof ReadOptions): boolean =>
    JSON.stringify(options[key]) === JSON.stringify(interpretation.options[key]);
  if (!set.every(agrees)) return false;
  const accepted = set.length === keys.length || options.interpret === true;
  notices.push(interpretationNotice(interpretation, accepted));
  return accepted;
}

export function interpretationNotice(
  { column, reading, options, risk }: Interpretation,
  accepted: boolean,
): ImportNotice {
  const subject = column === undefined ? "The file" : `Column ${quoted(column)}`;
  const interpretation = { options, accepted };
  if (accepted) {
    const alternatives = [{ label: "Undo", options: takenBack(options) }];
    const message = `${subject} was read ${reading}.`;
    return { level: "info", message, alternatives, interpretation };
  }
  const keep = column === undefined ? "Keep as it is" : "Keep as text";
  return {
    level: risk ? "warning" : "info",
    message: `${subject} can be read ${reading}.${risk ? ` ${risk.message}` : ""}`,
    alternatives: [
      { label: column === undefined ? "Read it so" : `Read ${reading.split(",")[0]}`, options },
      ...(risk?.keep ? [{ label: keep, options: risk.keep }] : []),
    ],
    interpretation,
  };
}

/** The options that choose every interpretation which the notices say was accepted. */
export function acceptedOptions(notices: ImportNotice[]): ReadOptions | undefined {
  const all = notices.flatMap(({ interpretation: it }) => (it?.accepted ? [it.options] : []));
  return all.length > 0 ? all.reduce(mergeOptions) : undefined;
}

/** What `mergeOptions` needs to unset these options. */
function takenBack({ columns, ...ofFile }: ReadOptions): ReadOptions {
  const unset = (options: object): object =>
    Object.fromEntries(Object.keys(options).map((key) => [key, undefined]));
  const ofColumns = Object.entries(columns ?? {}).map(([name, its]) => [name, unset(its)]);
  return { ...unset(ofFile), ...(columns && { columns: Object.fromEntries(ofColumns) }) };
}
