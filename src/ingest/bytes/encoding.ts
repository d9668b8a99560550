import { Refusal } from "../refusal.ts";

export function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Refusal(
      `cannot be read as "${encoding}", which is no known encoding. ` +
        "Try utf-8, utf-16le, windows-1252, gb18030 or shift_jis.",
    );
  }
}

/** The encoding that a byte-order mark names, or that the zero bytes of UTF-16 give away. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";

  const sample = head.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 10) return undefined;
  if (odd > 10 * even) return "utf-16le";
  return even > 10 * odd ? "utf-16be" : undefined;
}

/** How much a run of non-ASCII bytes looks like everyday text in one encoding, from 0 to 1. */
type Likeness = (word: Word) => number;

interface Word {
  /** The letters and signs around some non-ASCII bytes, decoded. */
  text: string;
  /** The lead and trail of each two-byte character, if the encoding has those. */
  pairs: [lead: number, trail: number][];
}

const shareOf = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  items.filter(test).length / Math.max(1, items.length);

/** Accents are sprinkled among ASCII letters; two-byte scripts come out as runs of signs. */
const western: Likeness = ({ text }) => {
  const runs = text.match(/\P{ASCII}+/gu) ?? [];
  const isUsual = (run: string): boolean =>
    /^[^\p{Cc}ƒ†‡ˆ˜¤¦¨¬¯¸]$/u.test(run) ||
    (/^[\p{Ll}«»“”’\u00a0€°]{2,3}$|^\p{Lu}\p{L}$/u.test(run) && /[a-z\d]/i.test(text));
  return shareOf(runs, isUsual);
};

const cyrillic: Likeness = ({ text }) =>
  /^[^a-z]*$/i.test(text) && /^\P{L}*([А-ЯЁІЇЄ]?[а-яёіїє]{2,}\P{L}*)+$/u.test(text) ? 0.9 : 0;

/** Each standard keeps its commonest characters together, under a range of lead bytes. */
function twoByte(weight: number, isCommon: (lead: number, trail: number) => boolean): Likeness {
  return ({ text, pairs }) => {
    if (text.includes("\ufffd")) return -1;
    const amidLatin = /[a-z]\P{ASCII}[a-z]|[a-z]{2}\P{ASCII}$/iu.test(text);
    return (amidLatin ? 0.3 : weight) * shareOf(pairs, ([lead, trail]) => isCommon(lead, trail));
  };
}

const legacyEncodings: Record<string, Likeness> = {
  "windows-1252": western,
  gb18030: twoByte(0.95, (lead, trail) => trail > 0xa0 && (lead < 0xa4 || isIn(lead, 0xb0, 0xd7))),
  shift_jis: twoByte(0.95, (lead) => isIn(lead, 0x81, 0x83) || isIn(lead, 0x88, 0x98)),
  "euc-kr": twoByte(0.93, (lead, trail) => trail > 0xa0 && isIn(lead, 0xb0, 0xc8)),
  "windows-1251": cyrillic,
};

const isIn = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;

/**
 * The legacy encodings that could have made these bytes, likeliest first. General detectors need
 * paragraphs of prose; a table may hold three city names.
 */
export function rankEncodings(bytes: Uint8Array): string[] {
  const words = foreignWords(bytes);
  const scored = Object.entries(legacyEncodings).map(([encoding, likeness]) => {
    const scores = words.map((word) =>
      likeness({ text: decodeLegacy(word, encoding), pairs: pairsOf(word, encoding) }),
    );
    return { encoding, score: scores.reduce((sum, score) => sum + score, 0) };
  });
  // Hangul fills the lower half of the range of common Chinese, which soon shows its upper half.
  const leads = new Set(words.flatMap((word) => pairsOf(word, "euc-kr")).map(([lead]) => lead));
  const korean = leads.size >= 8 && Math.max(...leads) <= 0xc8;
  return scored
    .map(({ encoding, score }) => ({
      encoding,
      score: korean && encoding === "euc-kr" ? score * 1.1 : score,
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ encoding }) => encoding);
}

/** Node 20 takes Windows-1252 for Latin-1, and so loses the euro sign, unless it is streaming. */
export function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The first distinct stretches of letters and digits that hold a non-ASCII byte. */
export function foreignWords(bytes: Uint8Array): Uint8Array[] {
  const isBreak = (byte: number): boolean => byte < 0x30 || isIn(byte, 0x3a, 0x3f);
  const words = new Map<string, Uint8Array>();
  for (let at = 0, seen = 0; at < bytes.length && words.size < 200 && seen < 5000; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > 0 && at - start < 20 && !isBreak(bytes[start - 1])) start--;
    while (at < bytes.length && !isBreak(bytes[at])) at++;
    const word = bytes.subarray(start, at);
    if (word.length <= 1000) words.set(word.join(), word);
    seen++;
  }
  return [...words.values()];
}

function pairsOf(word: Uint8Array, encoding: string): Word["pairs"] {
  const pairs: Word["pairs"] = [];
  for (let at = 0; at < word.length; at++) {
    if (word[at] < 0x80) continue;
    const halfWidthKana = encoding === "shift_jis" && isIn(word[at], 0xa1, 0xdf);
    pairs.push([word[at], halfWidthKana ? 0 : word[++at]]);
  }
  return pairs;
}
