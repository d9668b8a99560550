import { quoted, warning } from "../notices.ts";
import type { ImportNotice } from "../request.ts";
import type { Choice } from "./choose.ts";

/** Three digits after the mark may be thousands, so those say nothing. */
const writtenNumber = /^-?\d+(?:[.,](?!\d{3}$)(\d+))?$/;

/**
 * Watches cells that the file itself calls text. They are read as numbers if they all look so, as
 * "12.50" does. But versions and codes look so too, and "1.10" is not "1.1".
 */
export class LookAlikes {
  /** Two different texts that would become one number. */
  clash?: [string, string];
  /** A text whose last zero would be lost. */
  #padded?: string;
  readonly #decimalCounts = new Set<number>();
  readonly #texts = new Map<number, string>();

  add(text: string): void {
    const match = this.clash ? null : writtenNumber.exec(text);
    // A long integer keeps its digits, although a double cannot tell it from the next.
    if (!match || text.length > 15) return;
    const [, decimals = ""] = match;
    const value = Number(text.replace(",", "."));
    const earlier = this.#texts.get(value) ?? text;
    if (earlier !== text) this.clash = [earlier, text];
    this.#texts.set(value, text);
    this.#decimalCounts.add(decimals.length);
    if (/.0$/.test(decimals)) this.#padded ??= text;
  }

  /** Prices all have the same number of decimals. Otherwise a last zero may mean something. */
  get suspect(): string | undefined {
    return this.#decimalCounts.size > 1 ? this.#padded : undefined;
  }
}

export function lookAlikeNotices({ survey, trial }: Choice): ImportNotice[] {
  const { name, options, lookAlikes } = survey;
  if (options.type || trial?.notation.family !== "number" || trial.misfits.count > 0) return [];
  const [asNumbers, asText] = (["number", "text"] as const).map((type) => ({
    columns: { [name]: { type } },
  }));
  if (lookAlikes?.clash) {
    return [
      warning(
        `Column ${quoted(name)} was kept as text: its text cells ` +
          `${lookAlikes.clash.map(quoted).join(" and ")} would become one number.`,
        { label: "Read as numbers", options: asNumbers },
        { label: "Keep as text", options: asText },
      ),
    ];
  }
  if (!lookAlikes?.suspect) return [];
  return [
    warning(
      `Column ${quoted(name)} was read as numbers, so its text cell ${quoted(lookAlikes.suspect)} ` +
        "lost its last zero. If it holds versions or codes, read it as text.",
      { label: "Read as text", options: asText },
      { label: "Keep as numbers", options: asNumbers },
    ),
  ];
}
