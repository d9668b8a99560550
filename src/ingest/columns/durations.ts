import type { ColumnOptions } from "../request.ts";
import { type Amount, convert, type Measure, type Unit } from "./measures.ts";
import { namesDuration, namesLength, namesMoment } from "./name-hints.ts";
import { Trait } from "./notation.ts";

/** Each unit's symbol, its length in nanoseconds, its name, and other ways to write it. */
const table: [string, number, string, string][] = [
  ["ns", 1, "nanosecond", "nsec nanos"],
  ["µs", 1e3, "microsecond", "μs us usec µsec micros"],
  ["ms", 1e6, "millisecond", "msec msecs millis"],
  ["s", 1e9, "second", "sec secs"],
  ["min", 60e9, "minute", "m mins"],
  ["h", 3600e9, "hour", "hr hrs"],
  ["d", 86_400e9, "day", ""],
  ["w", 604_800e9, "week", "wk wks"],
];

/** Metres, a 3d film, a 60w bulb. */
const doubtful = ["m", "d", "w"];

const units = new Map(
  table.flatMap(([symbol, size, name, others]) => {
    const unit: Unit = { symbol, size, words: `${name}s` };
    const spellings = [symbol, name, `${name}s`, ...others.split(" ").filter(Boolean)];
    return spellings.map((it) => [it, { unit, isDoubtful: doubtful.includes(it) }] as const);
  }),
);
const milliseconds = units.get("ms")!.unit;

/** A way to write a duration. Its groups are named for their units; `sign` is of the whole. */
interface Form {
  pattern: RegExp;
  traits(parts: Record<string, string>): number;
}

const seconds = "(?<s>[0-5]\\d(?:[.,]\\d+)?)";
const clock = `(?<h>\\d+):(?<min>[0-5]\\d):${seconds}`;
const isoPart = (unit: string, letter: string): string =>
  `(?:(?<${unit}>-?\\d+(?:[.,]\\d+)?)${letter})?`;
const form = (pattern: string, traits: Form["traits"] = () => Trait.sure): Form => ({
  pattern: new RegExp(`^${pattern}$`),
  traits,
});

const forms = [
  // 01:10:00.250 may be a time of day, and 26:15:00 cannot.
  form(`(?<sign>-)?${clock}`, ({ sign, h }) => {
    if (sign || Number(h) > 24) return Trait.sure | Trait.clock;
    return Number(h) > 0 ? Trait.doubtful | Trait.clock : Trait.clock;
  }),
  // 1:23.456
  form("(?<sign>-)?(?<min>\\d+):(?<s>[0-5]\\d[.,]\\d+)", () => Trait.sure | Trait.clock),
  // pandas, Python and PostgreSQL: in "-1 days +23:59:59", only the days are negative.
  form(`(?<d>-?\\d+) days?,? \\+?${clock}`),
  // .NET's 1.02:03:04 and Slurm's 1-02:03:04
  form(`(?<sign>-)?(?<d>\\d+)[-.]${clock}`),
  // ISO 8601. Years and months have no fixed length.
  form(
    `(?<sign>-)?P(?=.*\\d)(?:0Y)?(?:0M)?${isoPart("w", "W")}${isoPart("d", "D")}` +
      `(?:T${isoPart("h", "H")}${isoPart("min", "M")}${isoPart("s", "S")})?`,
  ),
];

/** 3:45 is three minutes or three hours. */
const shortClocks = {
  "m:ss": form("(?<sign>-)?(?<min>\\d+):(?<s>[0-5]\\d)", () => Trait.doubtful | Trait.shortClock),
  "h:mm": form("(?<sign>-)?(?<h>\\d+):(?<min>[0-5]\\d)", () => Trait.doubtful | Trait.shortClock),
};

function readForm(text: string, { pattern, traits }: Form): Amount | undefined {
  const parts = pattern.exec(text)?.groups;
  if (!parts) return undefined;
  let count = 0;
  for (const symbol in parts) {
    if (symbol === "sign" || parts[symbol] === undefined) continue;
    count += convert(
      Number(parts[symbol].replace(",", ".")),
      units.get(symbol)!.unit,
      milliseconds,
    );
  }
  return { count: parts.sign ? -count : count, unit: milliseconds, traits: traits(parts) };
}

const shortClockOf = ({ clock = "m:ss" }: ColumnOptions) => clock;
export const clockWords = { "m:ss": "minutes and seconds", "h:mm": "hours and minutes" };

export const durations: Measure = {
  family: "duration",
  common: milliseconds,
  // A lone capital is more likely a size or a label: 5M, 3D, 4S.
  unitOf: (written) =>
    units.get(written.length > 2 ? written.toLowerCase().replace(/\.$/, "") : written),
  addsTerms: true,
  readOther(text, options) {
    for (const each of forms) {
      const amount = readForm(text, each);
      if (amount) return amount;
    }
    return readForm(text, shortClocks[shortClockOf(options)]);
  },
  isLikely(name, traits) {
    if (traits & Trait.sure || namesDuration(name)) return true;
    if (traits & (Trait.clock | Trait.shortClock) && namesLength(name)) return true;
    return !(traits & Trait.doubtful) && !namesMoment(name);
  },
  remark: (traits, options) =>
    traits & Trait.shortClock ? `with 3:45 as ${clockWords[shortClockOf(options)]}` : undefined,
};
