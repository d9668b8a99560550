/** 0.999 as 99.9, without floating-point noise in the last digits. */
export function toPercent(q: number): number {
  return Number((q * 100).toPrecision(12));
}

/** Reads a list such as "50, 90, p99.9" into ascending shares. */
export function parsePercentiles(text: string): number[] {
  const shares = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => {
      const digits = /^p?(-?(?:\d+\.?\d*|\.\d+))%?$/i.exec(word)?.[1];
      if (digits === undefined) {
        throw new Error(`“${word}” is not a percentile. Write numbers such as 50, 90, 99.9.`);
      }
      const percent = Number(digits);
      if (percent < 0 || percent > 100) {
        throw new Error(`The percentile ${digits} is out of range. Choose one from 0 to 100.`);
      }
      return Number(`${digits}e-2`);
    });
  return [...new Set(shares)].sort((a, b) => a - b);
}
