import { pick, type Random } from "../random.ts";

type Writer = (random: Random) => string;

const alphabet = [
  ...Array.from({ length: 95 }, (_, code) => String.fromCharCode(32 + code)),
  ..."\t\néßЖ語😀",
];
const atom = /^(?:\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|[^])/u;
const quantifier = /^(?:([?*+])|\{(\d+)(,?)(\d*)\})\??/;

/**
 * Writes texts that are likely to match a regular expression. Assertions and back-references are
 * passed over, so some do not, and those are as good for a test.
 */
export function patternWriter({ source, flags }: RegExp): Writer {
  let rest = source;
  function take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  }

  function alternatives(): Writer {
    const choices: Writer[][] = [[]];
    while (rest && !take(/^\)/)) {
      if (take(/^\|/)) choices.push([]);
      else choices[choices.length - 1].push(repeated(term()));
    }
    return (random) =>
      pick(random, choices)
        .map((write) => write(random))
        .join("");
  }

  function term(): Writer {
    if (take(/^\(\?<?!/)) return (alternatives(), () => "");
    if (take(/^\((?:\?(?:<?=|<\w+>|:))?/)) return alternatives();
    if (take(/^(?:[$^]|\\[bB1-9])/)) return () => "";
    const [text] = take(atom)!;
    const letters = [...alphabet, ...text].filter(matcherOf(text, flags));
    return (random) => pick(random, letters) ?? "";
  }

  function repeated(write: Writer): Writer {
    const match = take(quantifier);
    if (!match) return write;
    const [, sign, from, comma, to] = match;
    const fewest = Math.min(sign ? Number(sign === "+") : Number(from), 200);
    const more = sign === "?" ? 1 : to ? Math.min(Number(to) - fewest, 20) : sign || comma ? 3 : 0;
    return (random) =>
      Array.from({ length: fewest + random(more + 1) }, () => write(random)).join("");
  }

  return alternatives();
}

function matcherOf(text: string, flags: string): (letter: string) => boolean {
  try {
    const pattern = new RegExp(`^${text}$`, flags);
    return (letter) => pattern.test(letter);
  } catch {
    return (letter) => letter === text;
  }
}
