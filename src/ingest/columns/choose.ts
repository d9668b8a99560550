import type { DateOrder, DecimalMark, Detected, ReadOptions } from "../request.ts";
import { namesTickedOptions } from "./name-hints.ts";
import { areVariants, type Family, Trait } from "./notation.ts";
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
  /** A richer reading that fits every cell, and was not accepted. */
  offered?: Trial;
  /** A cell such as 1,3, if the column stays text because it may list ticked options. */
  ticks?: string;
}

const conventionOf = ({ notation }: Trial): Convention | undefined =>
  notation.decimalMark ?? notation.dateOrder;

export function chooseTypes(surveys: Survey[], options: ReadOptions, file: Detected): Choice[] {
  const finalists = surveys.map((survey) => finalistsOf(survey, options));
  const shown = finalists.map(({ used }) => conventionShownBy(used));
  const ticks = tickedOptions(surveys, shown, options, file);
  const settled = new Set(shown.filter((_, index) => ticks[index] === undefined));
  return surveys.map((survey, index) => {
    const { used, offered } = finalists[index];
    const agreeing = used.filter((it) => conventionOf(it) && settled.has(conventionOf(it)));
    const followsFile = agreeing.length === 1;
    const usual = used.find((it) => conventionOf(it) === usualConvention(survey, it, file));
    const trial: Trial | undefined = followsFile ? agreeing[0] : (usual ?? used[0]);
    const ambiguous = trial && trial.traits & Trait.conventional;
    const alternatives = ambiguous ? used.filter((other) => other !== trial) : [];
    const type = ticks[index] === undefined ? typeOf(survey, trial) : "VARCHAR";
    return { survey, type, trial, alternatives, followsFile, offered, ticks: ticks[index] };
  });
}

/** A richer notation is used only if a type is chosen, or if the options say `interpret`. */
function finalistsOf(survey: Survey, options: ReadOptions): { used: Trial[]; offered?: Trial } {
  const allowed = allowedTrials(survey, options);
  const isLikely = ({ notation, traits }: Trial): boolean =>
    (traits & Trait.richer) !== 0 && notation.richer?.isLikely(traits) === true;
  if (survey.options.type) {
    return { used: bestOf([...allowed.filter(isPlain), ...allowed.filter(isLikely), ...allowed]) };
  }
  const [plain, richer] = [isPlain, isLikely].map((kind) => bestOf(allowed.filter(kind)));
  if (richer.length === 0) return { used: plain };
  if (typeOf(survey, richer[0]) !== "VARCHAR") {
    return options.interpret ? { used: richer } : { used: plain, offered: richer[0] };
  }
  // The column stays text, and its notice names the cells that keep it so.
  const fitsMore = richer[0].misfits.count < (plain[0]?.misfits.count ?? Infinity);
  return { used: fitsMore ? richer : plain };
}

const isPlain = ({ notation }: Trial): boolean => !notation.richer;

function allowedTrials(survey: Survey, options: ReadOptions): Trial[] {
  if (survey.options.type === "text") return [];
  const decimalMark = survey.nativeDecimals
    ? "."
    : (survey.options.decimalMark ?? options.decimalMark);
  const dateOrder = survey.options.dateOrder ?? options.dateOrder;
  return survey.trials.filter(
    ({ notation, fits }) =>
      (fits > 0 || survey.options.type) &&
      (notation.family !== "list" || survey.nativeLists) &&
      (!notation.decimalMark || !decimalMark || notation.decimalMark === decimalMark) &&
      (!notation.dateOrder || !dateOrder || notation.dateOrder === dateOrder),
  );
}

/** The first trial with the fewest misfits, and those that match it in another convention. */
function bestOf(trials: Trial[]): Trial[] {
  const fewest = Math.min(...trials.map(({ misfits }) => misfits.count));
  const best = [...new Set(trials)].filter(({ misfits }) => misfits.count === fewest);
  return best.filter(({ notation }) => areVariants(notation, best[0].notation));
}

/** The convention that a column's cells settle by themselves. */
function conventionShownBy([trial, ...others]: Trial[]): Convention | undefined {
  const isSettled = others.length === 0 && trial?.misfits.count === 0;
  return isSettled && trial.traits & Trait.conventional ? conventionOf(trial) : undefined;
}

/**
 * A survey writes "1,3" for two ticked boxes. Such columns are not decimals if no other has a
 * decimal comma, and their names, their spellings or the other columns' points speak against one.
 */
function tickedOptions(
  surveys: Survey[],
  shown: (Convention | undefined)[],
  options: ReadOptions,
  { delimiter }: Detected,
): (string | undefined)[] {
  const examples = surveys.map(({ spellings, options: own }, index) =>
    shown[index] === "," && !own.type && !(own.decimalMark ?? options.decimalMark)
      ? spellings.tickedOptions()
      : undefined,
  );
  const mayHaveCommas =
    delimiter === ";" || shown.some((mark, index) => mark === "," && !examples[index]);
  return examples.map((example, index) => {
    if (example === undefined) return undefined;
    const { name, spellings } = surveys[index];
    const speaksAgainst = !mayHaveCommas && (shown.includes(".") || spellings.twins());
    return speaksAgainst || namesTickedOptions(name) ? example : undefined;
  });
}

/** Semicolons, and dots in dates, come from countries that write 1,5 and put the day first. */
function usualConvention(
  { spellings }: Survey,
  { notation, example = "" }: Trial,
  { delimiter }: Detected,
): Convention {
  if (!notation.decimalMark) return delimiter === ";" || /^\d+[.-]/.test(example) ? "dmy" : "mdy";
  return delimiter === ";" && (example.includes(",") || spellings.showThousands()) ? "," : ".";
}

function typeOf({ options, lookAlikes }: Survey, trial: Trial | undefined): TypeName {
  if (!trial) return "VARCHAR";
  if (options.type) return chosenTypes[options.type];
  if (lookAlikes?.clash && trial.notation.family === "number") return "VARCHAR";
  return trial.misfits.count > 0 ? "VARCHAR" : naturalType(trial.notation.family, trial.traits);
}

export const chosenTypes = {
  text: "VARCHAR",
  integer: "BIGINT",
  number: "DOUBLE",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
  duration: "DOUBLE",
  size: "DOUBLE",
} as const;

/** The type that holds every value that fits. */
export function naturalType(family: Family, traits: number): TypeName {
  switch (family) {
    case "boolean":
      return "BOOLEAN";
    case "duration":
    case "size":
      return "DOUBLE";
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

/** Differs between two sets of choices that could write a cell differently. */
export function typesKey(choices: Choice[]): string {
  return choices.map(({ type, trial }) => (type === "VARCHAR" ? type : type + trial?.id)).join();
}
