const named: [RegExp, number][] = [
  [/median/i, 0.5],
  [/(^|_)min(imum)?($|[_(])/i, 0],
  [/(^|_)max(imum)?($|[_(])/i, 1],
];

/** The quantile that a name such as `p99_9` or `median_ms` speaks of. It is only a guess. */
export function quantileInName(name: string): number | undefined {
  // DuckDB names a column after its formula. Only the simplest, such as `max(ms)`, says what it is.
  if (/\w\(/.test(name) && !/^\w+\([^()]*\)$/.test(name)) return undefined;
  const [, whole, fraction] = /(?:^|[_ ])p(\d+)(?:[._](\d+))?(?:$|[_ ])/i.exec(name) ?? [];
  if (whole === "100" && !fraction) return 1;
  // People write p999 for p99.9, but p250 is anyone's guess.
  if (whole && (whole.length <= 2 || (whole.startsWith("99") && !fraction))) {
    return Number(`0.${whole.padStart(2, "0")}${fraction ?? ""}`);
  }
  return named.find(([pattern]) => pattern.test(name))?.[1];
}
