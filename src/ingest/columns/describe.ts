import { sketchKinds } from "../../sketch/kinds.ts";
import { formatCount, formatList } from "../../values/plural.ts";
import { info, quoted, warning } from "../notices.ts";
import type {
  Alternative,
  ColumnOptions,
  ColumnReport,
  Detected,
  ImportNotice,
} from "../request.ts";
import { type Choice, naturalType } from "./choose.ts";
import { clockWords } from "./durations.ts";
import { namesTickedOptions } from "./name-hints.ts";
import { areVariants, type Family, Trait, valueOf } from "./notation.ts";
import { optionsFor, richerReadingNotice } from "./offers.ts";
import type { Trial } from "./survey.ts";

const plurals: Record<Family, string> = {
  boolean: "true or false",
  number: "numbers",
  date: "dates",
  duration: "durations",
  size: "sizes",
  sketch: sketchKinds.map(({ noun }) => `${noun}s`).join(" or "),
  list: "lists",
};
const orderNames = { dmy: "day first", mdy: "month first", ymd: "year first" };

export function columnReport({ survey, type, trial }: Choice): ColumnReport {
  const report: ColumnReport = { name: survey.name, type };
  if (!trial || type === "VARCHAR") return report;
  const { notation, traits } = trial;
  const conventional = traits & Trait.conventional;
  if (notation.family === "number" && survey.units.size === 1) [report.unit] = survey.units;
  const unit = notation.richer?.unit?.();
  if (unit) report.unit = unit;
  if (traits & (Trait.richer | Trait.dressed)) report.isRewritten = true;
  if (type === "TIMESTAMP" && traits & (Trait.shifted | Trait.epoch)) report.movedToUtc = true;
  if (traits & Trait.grouped) report.grouped = true;
  if (conventional && notation.decimalMark && (notation.decimalMark === "," || report.grouped)) {
    report.decimalMark = notation.decimalMark;
  }
  if (conventional && notation.dateOrder) report.dateOrder = notation.dateOrder;
  if (trial.misfits.count > 0) report.hasMisfits = true;
  return report;
}

/** What the user should know about how a column was read. Its type may be the file's own word. */
export function columnNotices(choice: Choice, file: Detected, isDeclared = false): ImportNotice[] {
  const { survey, type, trial, offered } = choice;
  const richer = isDeclared ? undefined : richerReadingNotice(choice);
  if (!trial || (offered && type === "VARCHAR")) return richer ? [richer] : [];
  const column = `Column ${quoted(survey.name)}`;
  const offer = (label: string, options: ColumnOptions): Alternative => ({
    label,
    options: { columns: { [survey.name]: options } },
  });
  const notices =
    type === "VARCHAR"
      ? [keptAsText(choice, trial, column, offer)]
      : [
          richer,
          ambiguity(choice, trial, file, column, offer),
          shortClock(choice, trial, column, offer),
          twinSpellings(choice, trial, column, offer),
          ...aboutValues(choice, trial, isDeclared).map((notice) => ({
            ...notice,
            message: `${column} ${notice.message}`,
          })),
        ];
  return notices.filter((notice) => notice !== undefined);
}

/** A column is read one way in all files, but a file with semicolons may write it in another. */
export function stackingNotices(
  { survey, type, trial }: Choice,
  files: Detected[],
): ImportNotice[] {
  const isMixed = new Set(files.map(({ delimiter }) => delimiter === ";")).size > 1;
  if (!isMixed || !trial?.example || type === "VARCHAR") return [];
  const { notation, traits } = trial;
  if (!notation.dateOrder && !(traits & Trait.grouped)) return [];
  const reading = notation.dateOrder
    ? `the ${orderNames[notation.dateOrder]}`
    : `${quoted(notation.decimalMark === "." ? "," : ".")} between thousands`;
  return [
    warning(
      `Column ${quoted(survey.name)} was read with ${reading} in all the files, but only some of ` +
        "them have semicolons, and those may write it differently. If so, load them as separate tables.",
    ),
  ];
}

type Offer = (label: string, options: ColumnOptions) => Alternative;

function misfitsInWords({ misfits }: Trial): string {
  return misfits.list(({ text, place }) => `${quoted(text)} (${place})`);
}

function keptAsText(
  { survey, ticks }: Choice,
  trial: Trial,
  column: string,
  offer: Offer,
): ImportNotice | undefined {
  const { notation, traits, fits, misfits } = trial;
  if (ticks !== undefined) {
    return (namesTickedOptions(survey.name) ? info : warning)(
      `${column} was kept as text: ${quoted(ticks)} seems to list ticked options, and not to be a decimal.`,
      offer("Read as numbers", { decimalMark: "," }),
      offer("Keep as text", { type: "text" }),
    );
  }
  if (misfits.count === 0 && traits & Trait.beyondDouble && traits & Trait.fraction) {
    return warning(
      `${column} was kept as text: some of its numbers have more digits than a DOUBLE holds.`,
      offer("Read as rounded numbers", { type: "number" }),
      offer("Keep as text", { type: "text" }),
    );
  }
  const fitsOther = ({ notation: other }: Trial): boolean =>
    other !== notation &&
    areVariants(other, notation) &&
    misfits.examples.every(
      ({ text }) => !Number.isNaN(valueOf(other, new TextEncoder().encode(text))),
    );
  if (misfits.count > 0 && trial.example && survey.trials.some(fitsOther)) {
    return warning(
      `${column} was kept as text: it mixes ${notation.dateOrder ? "date orders" : "decimal marks"}, ` +
        `as in ${quoted(trial.example)} against ${misfitsInWords(trial)}. Write them all one way.`,
      offer("Keep as text", { type: "text" }),
    );
  }
  const type = naturalType(notation.family, traits);
  const nearlyAll = misfits.count <= Math.max(fits / 9, Math.min(2, fits / 2));
  if (misfits.count === 0 || !nearlyAll || type === "VARCHAR") return undefined;
  const plural = plurals[notation.family];
  const options = optionsFor(trial);
  return warning(
    `${column} was kept as text: it holds ${plural}, except for ${misfitsInWords(trial)}.`,
    ...(options ? [offer(`Read as ${plural}, with NULL for the rest`, options)] : []),
    offer("Keep as text", { type: "text" }),
  );
}

function ambiguity(
  { alternatives, followsFile }: Choice,
  trial: Trial,
  { delimiter, format }: Detected,
  column: string,
  offer: Offer,
): ImportNotice | undefined {
  const { notation, example = "" } = trial;
  if (alternatives.length === 0) return undefined;
  // Whoever separates fields with commas writes 1.250 for one and a quarter.
  const plainDecimal = notation.decimalMark === "." && example.includes(".");
  // So does a program that writes 1.250s.
  if (plainDecimal && notation.family !== "number" && delimiter !== ";") return undefined;
  if (plainDecimal && (followsFile || (format === "delimited" && (delimiter ?? ",") === ","))) {
    return undefined;
  }

  const meaning = ({ notation }: Trial): string => {
    const value = valueOf(notation, new TextEncoder().encode(example));
    if (notation.dateOrder) {
      const day = Number.isNaN(value)
        ? "no date"
        : new Date(value / 1000).toISOString().slice(0, 10);
      return `${day} (${orderNames[notation.dateOrder]})`;
    }
    const role = example.includes(notation.decimalMark ?? "") ? "decimal" : "thousands";
    return `${Number.isNaN(value) ? "no number" : value} (with a ${role} mark)`;
  };
  const choose = (verb: string, other: Trial): Alternative => {
    const { decimalMark, dateOrder } = other.notation;
    return offer(`${verb} ${meaning(other)}`, decimalMark ? { decimalMark } : { dateOrder });
  };
  const setting = notation.dateOrder ? "date order" : "decimal mark";
  return warning(
    `${column} is ambiguous: ${quoted(example)} was read as ${meaning(trial)}` +
      `${followsFile ? ", like the file's other columns" : ""}, but could be ` +
      `${alternatives.map(meaning).join(" or ")}. Choose the ${setting} to settle it.`,
    ...alternatives.map((other) => choose("Read as", other)),
    choose("Keep", trial),
  );
}

function shortClock(
  { survey }: Choice,
  { traits }: Trial,
  column: string,
  offer: Offer,
): ImportNotice | undefined {
  // Beside 1:02:03, 3:45 is surely minutes and seconds.
  if (!(traits & Trait.shortClock) || traits & Trait.clock || survey.options.clock)
    return undefined;
  return warning(
    `${column} is ambiguous: a duration such as 3:45 was read as ${clockWords["m:ss"]}, but could be ${clockWords["h:mm"]}.`,
    offer(`Read as ${clockWords["h:mm"]}`, { clock: "h:mm" }),
    offer(`Keep ${clockWords["m:ss"]}`, { clock: "m:ss" }),
  );
}

function twinSpellings(
  { survey }: Choice,
  { notation }: Trial,
  column: string,
  offer: Offer,
): ImportNotice | undefined {
  const twins = !survey.options.type && !survey.nativeDecimals && survey.spellings.twins();
  if (!twins || notation.family !== "number") return undefined;
  const mayBeTicks = survey.spellings.tickedOptions() !== undefined && !survey.options.decimalMark;
  return (mayBeTicks ? warning : info)(
    `${column} has both ${formatList(twins.map(quoted))}, which were read as the same number.`,
    offer("Read as text", { type: "text" }),
    offer("Keep as numbers", { type: "number" }),
  );
}

/** Each message completes a sentence that starts with the column's name. */
function aboutValues({ survey, type }: Choice, trial: Trial, isDeclared: boolean): ImportNotice[] {
  const { notation, traits, misfits, markers } = trial;
  const has = (wanted: number): boolean => (traits & wanted) === wanted;
  const notices: ImportNotice[] = [];
  if (misfits.count > 0) {
    // A column that an earlier file showed to be whole numbers may have fractions in this one.
    const losesNumbers =
      type === "BIGINT" && misfits.examples.some(({ text }) => /^-?\d*[.,]\d+$/.test(text));
    const level = misfits.count > trial.fits || losesNumbers ? warning : info;
    notices.push(level(`was read as ${type}, with NULL for ${misfitsInWords(trial)}.`));
  }
  if (markers.count > 0) {
    const cells = formatCount(markers.count, "cell");
    const spellings = formatList([...new Set(markers.examples)].map(quoted));
    notices.push(info(`has NULL for ${cells} marked as missing, with ${spellings}.`));
  }
  if (notation.family === "number" && survey.units.size > 1) {
    const units = formatList([...survey.units].slice(0, 5));
    notices.push(warning(`mixes ${units}. The amounts were read as written, not converted.`));
  } else if (has(Trait.percent | Trait.noPercent)) {
    notices.push(warning("has a percent sign on only some numbers. 50% was read as 50, not 0.5."));
  }
  const unit = notation.richer?.unit?.();
  if (has(Trait.noUnit) && unit && !isDeclared) {
    notices.push(warning(`has numbers without a unit, which were taken to be in ${unit}.`));
  }
  if (type === "DOUBLE" && has(Trait.beyondDouble)) {
    notices.push(info("has numbers that were rounded to the 15 to 17 digits of a DOUBLE."));
  }
  if (has(Trait.zoned | Trait.unzoned)) {
    notices.push(warning("has times with and without an offset. Those without were taken as UTC."));
  } else if (has(Trait.shifted)) notices.push(info("has times with offsets, now all in UTC."));
  if (has(Trait.nanoseconds)) notices.push(info("has times that were cut to microseconds."));
  return notices;
}
