import type { DateOrder, DecimalMark, Detected, ReadOptions } from "../request.ts";
import { type Family, Trait } from "./notation.ts";
import type { Survey, Trial } from "./survey.ts";

/** The DuckDB types that text cells can become. */
export type TypeName =
  | "VARCHAR"
  | "BOOLEAN"
  | "BIGINT"
  | "DOUBLE"
  | "DATE"
  | "TIMESTAMP"
  | "BLOB"
  | "BIGINT[]"
  | "DOUBLE[]"
  | "VARCHAR[]";

export type Convention = DecimalMark | DateOrder;

/** How a column is read, given all its cells so far. */
export interface Choice {
  survey: Survey;
  type: TypeName;
  /** The notation that fits best, even if the column stays text. */
  trial?: Trial;
  /** Notations that fit as well as `trial`, but give other values. */
  alternatives: Trial[];
  /** Among alternatives, the choice follows the rest of the file. */
  followsFile: boolean;
}

const conventionOf = ({ notation }: Trial): Convention | undefined =>
  notation.decimalMark ?? notation.dateOrder;

export function chooseTypes(surveys: Survey[], options: ReadOptions, file: Detected): Choice[] {
  const finalists = surveys.map((survey) => bestTrials(survey, options));
  const settled = new Set(
    finalists
      .filter((trials) => trials.length === 1 && trials[0].misfits.count === 0)
      .filter(([trial]) => trial.traits & Trait.conventional)
      .map(([trial]) => conventionOf(trial)),
  );
  return surveys.map((survey, index) => {
    const trials = finalists[index];
    const shown = trials.filter((trial) => settled.has(conventionOf(trial)));
    const followsFile = shown.length === 1;
    const usual = trials.find((trial) => conventionOf(trial) === usualConvention(trial, file));
    const trial: Trial | undefined = followsFile ? shown[0] : (usual ?? trials[0]);
    const ambiguous = trial && trial.traits & Trait.conventional;
    const alternatives = ambiguous ? trials.filter((other) => other !== trial) : [];
    return { survey, type: typeOf(survey, trial), trial, alternatives, followsFile };
  });
}

/** The allowed trials with the fewest misfits, all of one family. */
function bestTrials(survey: Survey, options: ReadOptions): Trial[] {
  if (survey.options.type === "text") return [];
  const decimalMark = survey.nativeDecimals
    ? "."
    : (survey.options.decimalMark ?? options.decimalMark);
  const dateOrder = survey.options.dateOrder ?? options.dateOrder;
  const allowed = survey.trials.filter(
    ({ notation, fits }) =>
      (fits > 0 || survey.options.type) &&
      (notation.family !== "list" || survey.nativeLists) &&
      (!notation.decimalMark || !decimalMark || notation.decimalMark === decimalMark) &&
      (!notation.dateOrder || !dateOrder || notation.dateOrder === dateOrder),
  );
  const fewest = Math.min(...allowed.map(({ misfits }) => misfits.count));
  const best = allowed.filter(({ misfits }) => misfits.count === fewest);
  return best.filter(({ notation }) => notation.family === best[0].notation.family);
}

/** Semicolons, and dots in dates, come from countries that write 1,5 and put the day first. */
function usualConvention({ notation, example = "" }: Trial, { delimiter }: Detected): Convention {
  if (notation.family === "number") return delimiter === ";" && example.includes(",") ? "," : ".";
  return delimiter === ";" || /^\d+[.-]/.test(example) ? "dmy" : "mdy";
}

function typeOf({ options }: Survey, trial: Trial | undefined): TypeName {
  if (!trial) return "VARCHAR";
  if (options.type) return chosenTypes[options.type];
  return trial.misfits.count > 0 ? "VARCHAR" : naturalType(trial.notation.family, trial.traits);
}

export const chosenTypes = {
  text: "VARCHAR",
  integer: "BIGINT",
  number: "DOUBLE",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
} as const;

/** The type that holds every value that fits. */
export function naturalType(family: Family, traits: number): TypeName {
  switch (family) {
    case "boolean":
      return "BOOLEAN";
    case "sketch":
      return "BLOB";
    case "date":
      return traits & Trait.time ? "TIMESTAMP" : "DATE";
    case "number":
      if (traits & Trait.code) return "VARCHAR";
      if (traits & Trait.fraction) return traits & Trait.beyondDouble ? "VARCHAR" : "DOUBLE";
      return traits & Trait.beyondInteger ? "VARCHAR" : "BIGINT";
    case "list":
      if (!(traits & Trait.numbers)) return "VARCHAR[]";
      if (traits & Trait.words) return "VARCHAR";
      return traits & Trait.fraction ? "DOUBLE[]" : "BIGINT[]";
  }
}
