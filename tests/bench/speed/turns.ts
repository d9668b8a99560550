export interface Contender {
  /** Not timed. */
  before?(): unknown;
  run(round: number): unknown;
}

export function median(numbers: number[]) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each contender's median time in milliseconds. They take turns, so a slow spell hits them all. */
export async function takeTurns(rounds: number, contenders: Record<string, Contender>) {
  const times = Object.keys(contenders).map((name) => [name, []] as [string, number[]]);
  for (let round = 0; round < rounds; round++) {
    for (const [name, taken] of times) {
      await contenders[name].before?.();
      const start = performance.now();
      await contenders[name].run(round);
      taken.push(performance.now() - start);
    }
  }
  return Object.fromEntries(times.map(([name, taken]) => [name, median(taken)]));
}
