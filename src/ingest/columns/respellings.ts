/** Numbers and times that become ordinary ones once they are rewritten. */
import { formatList } from "../../values/plural.ts";
import { textOf } from "../cells/grid.ts";
import type { ColumnOptions } from "../request.ts";
import { type Notation, type Richer, Trait } from "./notation.ts";

interface Respelling {
  pattern: RegExp;
  /** As for `String.replace`. */
  replacement: string;
  /** Completes "read as numbers, with …", if the reader should know. */
  words?: string;
  /** Added to the traits of a cell that it rewrites. */
  traits?: number;
}

const guards: Respelling[] = [
  { pattern: /^['’](?=[-−])/, replacement: "", words: "'-4 as -4", traits: Trait.sure },
  // Without guarded negatives, '+44 is a dialling code.
  { pattern: /^['’](?=\+)/, replacement: "", traits: Trait.doubtful },
];
const side = (letters: string, sign: string, words: string, traits: number): Respelling => ({
  pattern: new RegExp(`^(?:${letters}\\.? ?([^-+(]+)|([^-+(]+?) ?${letters}\\.?)$`, "i"),
  replacement: `${sign}$1$2`,
  words,
  traits,
});

const bySignOfCredit = {
  positive: [
    ...guards,
    side("DR", "-", "DR negative", Trait.debit),
    side("CR", "", "CR positive", Trait.credit),
  ],
  negative: [
    ...guards,
    side("DR", "", "DR positive", Trait.debit),
    side("CR", "-", "CR negative", Trait.credit),
  ],
};

/** A card's statement marks only its credits, so they are the opposite of the unmarked amounts. */
function creditShownBy(traits: number): ColumnOptions["credit"] {
  if (traits & Trait.debit) return "positive";
  return traits & Trait.credit && traits & Trait.noPercent ? "negative" : undefined;
}

const times: Respelling[] = [
  // Apache: [10/Oct/2026:13:55:36 +0200]
  { pattern: /^\[(.+)\]$/, replacement: "$1" },
  // Kibana: Dec 3, 2026 @ 10:15:00.123
  { pattern: / @ /, replacement: " " },
  // C's asctime, Apache's error log and the date command: Sat Oct 10 13:55:36 UTC 2026
  { pattern: /^\w{3} (\w{3}) +(\d\d?) (\d\d:.+) (\d{4})$/, replacement: "$2 $1 $4 $3" },
  // After an offset, Go and Java name the zone: +0200 CEST, +02:00[Europe/Berlin]
  { pattern: /([-+]\d\d:?\d\d|Z)(?: [A-Z]{3,5}|\[[\w/+-]+\])$/, replacement: "$1" },
];

const encoder = new TextEncoder();

/** For notations of numbers or of dates, those that also take these spellings and rarer missing marks. */
export function respelledNotations(plain: Notation[], { credit }: ColumnOptions): Notation[] {
  const isSure = (traits: number): boolean => !(traits & Trait.doubtful && !(traits & Trait.sure));
  if (plain[0].family === "date") return respelled(plain, times, { isLikely: isSure });
  const signOf = (traits: number): ColumnOptions["credit"] => credit ?? creditShownBy(traits);
  return (credit ? [credit] : (["positive", "negative"] as const)).flatMap((sign) =>
    respelled(plain, bySignOfCredit[sign], {
      isLikely: (traits) => isSure(traits) && (signOf(traits) ?? "positive") === sign,
      credit: signOf,
    }),
  );
}

function respelled(
  plain: Notation[],
  respellings: Respelling[],
  judgement: Pick<Richer, "isLikely" | "credit">,
): Notation[] {
  const used = new Set<Respelling>();
  const richer: Richer = {
    ...judgement,
    reading(traits) {
      const noun =
        plain[0].family === "number" ? "numbers" : traits & Trait.time ? "times" : "dates";
      const words = respellings.flatMap((it) => (used.has(it) && it.words) || []);
      return `as ${noun}${words.length > 0 ? `, with ${formatList(words)}` : ""}`;
    },
  };
  const rewrite = (cell: string): { bytes: Uint8Array; applied: Respelling[] } => {
    let text = cell.trim();
    const applied: Respelling[] = [];
    for (const respelling of respellings) {
      if (!respelling.pattern.test(text)) continue;
      text = text.replace(respelling.pattern, respelling.replacement);
      applied.push(respelling);
    }
    return { bytes: encoder.encode(text), applied };
  };
  return plain.map((base) => ({
    ...base,
    base,
    richer,
    read(bytes, start, end, values, row) {
      const asItIs = base.read(bytes, start, end, values, row);
      if (asItIs || end - start > 80) return asItIs;
      const { bytes: other, applied } = rewrite(textOf(bytes, start, end));
      let traits = applied.length > 0 ? base.read(other, 0, other.length, values, row) : 0;
      if (!traits) return 0;
      for (const respelling of applied) {
        used.add(respelling);
        traits |= respelling.traits ?? 0;
      }
      // An amount with DR or CR does not count as an unmarked number.
      if (traits & (Trait.debit | Trait.credit)) traits &= ~Trait.noPercent;
      return traits | Trait.richer;
    },
    exact(bytes, start, end) {
      const other = rewrite(textOf(bytes, start, end)).bytes;
      return base.exact!(other, 0, other.length);
    },
  }));
}
