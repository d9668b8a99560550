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
