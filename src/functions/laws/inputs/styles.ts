import { pick, type Random } from "../random.ts";
import type { Literals } from "./literals.ts";
import { patternWriter } from "./pattern-text.ts";

/** One way to make up values. Those of a style are alike, as those of a real column are. */
export interface Style {
  number(random: Random): number;
  text(random: Random): string;
  date(random: Random): Date;
  /** It aims at the source's literals, and needs many tries to hit several at once. */
  aimed?: true;
}

const [hour, day] = [3_600_000, 86_400_000];

function plain(number: Style["number"], letters = "abcdé Z"): Style {
  const alphabet = [...letters];
  return {
    number,
    text: (random) => Array.from({ length: random(7) }, () => pick(random, alphabet)).join(""),
    date(random) {
      const offset = Math.round(number(random) * pick(random, [1000, hour, day]));
      return new Date(Date.UTC(2024, 0, 1) + (offset % (15_000 * day)));
    },
  };
}

/** A narrow range gives ties. */
const small = plain((random) => random(7) - 2, "ab");
const whole = plain((random) => 1 + random(500));
const quarters = plain((random) => (random(4000) - 1000) / 4, "aAzZ09 ,.-_/@語😀");
const negative = plain((random) => -1 - random(500));

/** From the smallest up, each with six digits. */
const magnitudes = [-6, -3, -1, 0, 1, 3, 4, 5, 6, 8, 10, 12].map((exponent) =>
  plain(
    (random) => Number(`${100_000 + random(900_000)}e${exponent - 5}`),
    exponent % 2 ? "0123456789" : undefined,
  ),
);

/** For an argument that says how to aggregate, such as a count or a quantile. */
export function settingStyles({ texts }: Literals): Style[] {
  const text = (random: Random): string => pick(random, texts) ?? whole.text(random);
  return [
    { ...plain((random) => 1 + random(random(4) ? 5 : 500)), text },
    { ...plain((random) => (1 + random(15)) / 16), text },
  ];
}

export function stylesFor(literals: Literals): Style[] {
  return [small, whole, quarters, negative, aimedAt(literals), ...magnitudes];
}

/** Only the source's own strings, for a condition that wants several of them in one row. */
export function verbatimStyle(literals: Literals): Style {
  return { ...aimedAt(literals), text: (random) => pick(random, literals.texts) ?? "" };
}

function aimedAt(literals: Literals): Style {
  return {
    aimed: true,
    number: numbersNear(literals),
    text: textsNear(literals),
    date: datesNear(literals),
  };
}

function numbersNear({ numbers, texts, words }: Literals): Style["number"] {
  const known = [0, ...numbers, ...texts.map(Number).filter((x) => x && Math.abs(x) <= 1e15)];
  const expectsOddities = words.has("isNaN") || words.has("isFinite");
  return (random) => {
    if (expectsOddities && random(12) === 0) return pick(random, [NaN, Infinity, -Infinity]);
    const [x, y] = [pick(random, known), pick(random, known)];
    const near = [x + 1, x - 1, x + 0.25, x - 0.25, x * 1.125, x * 0.875, 2 * x, 3 * x];
    const mixed = [0 - x, -1 - x, x + y, (x + y) / 2, Math.min(x * y, 1e15), whole.number(random)];
    return random(3) === 0 ? x : pick(random, [...near, ...mixed]);
  };
}

function textsNear({ numbers, texts, patterns }: Literals): Style["text"] {
  const writers = patterns.map(patternWriter);
  const lengths = [1, ...numbers.filter((x) => Number.isInteger(x) && x > 0 && x <= 5000)];
  const known = (random: Random): string =>
    writers.length > 0 && random(2) ? pick(random, writers)(random) : (pick(random, texts) ?? "");
  return (random) => {
    const [text, other, filler] = [known(random), known(random), whole.text(random)];
    const length = pick(random, lengths);
    if (random(3) === 0) return text;
    if (random(4) === 0) return text + other;
    return pick(random, [
      text + filler,
      filler + text,
      `${filler}a${text}b${other}`,
      `${text}${length}`,
      text.toUpperCase(),
      text.toLowerCase(),
      ` ${text} `,
      String(length + random(3) - 1),
      filler.padEnd(length + random(3) - 1, "a"),
    ]);
  };
}

function datesNear({ numbers, texts }: Literals): Style["date"] {
  const instants = [
    ...texts.filter((text) => /\d{4}/.test(text)).map(Date.parse),
    ...numbers.filter((x) => x >= 1e9 && x < 1e13).map((x) => (x < 1e10 ? 1000 * x : x)),
  ].filter((time) => !isNaN(time));
  const steps = [0, 0, 1, -1, hour, -hour, day, -day, 40 * day, -40 * day];
  return (random) => {
    if (instants.length > 0 && random(2)) {
      return new Date(pick(random, instants) + pick(random, steps));
    }
    const part = (least: number, most: number): number => {
      const named = numbers.filter((x) => x >= least && x <= most);
      if (named.length === 0 || random(4) === 0) return least + random(most - least + 1);
      return pick(random, named) + pick(random, [0, 0, 0, 1, -1]);
    };
    return new Date(
      Date.UTC(part(1900, 2100), part(0, 11), part(1, 31), part(0, 23), part(0, 59), random(60)),
    );
  };
}
