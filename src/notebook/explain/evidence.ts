/** How many selected rows, and how many of the others, something holds for. */
export interface Counts {
  selected: number;
  baseline: number;
}

/** A search of all conditions finds one by chance at most about once in so many. */
const oddsAgainstChance = 100;
/** Rows that meet a condition must be at least so many times as likely to be selected. */
const leastRiskRatio = 2;

/**
 * How much likelier the counts are if the part has a higher chance of selection than the rest of the
 * whole, as a natural logarithm. It is half of the G statistic, and 0 for a lower chance.
 */
export function evidenceOf(part: Counts, whole: Counts): number {
  if (part.selected * whole.baseline <= part.baseline * whole.selected) return 0;
  return (
    entropy(whole.selected, whole.baseline) -
    entropy(part.selected, part.baseline) -
    entropy(whole.selected - part.selected, whole.baseline - part.baseline)
  );
}

function entropy(a: number, b: number): number {
  return (a && a * Math.log(1 + b / a)) + (b && b * Math.log(1 + a / b));
}

/** The chance of selection within the part, over that in the rest of the whole. */
export function riskRatio(part: Counts, whole: Counts, baselineWeight = 1): number {
  const risk = (selected: number, baseline: number): number =>
    selected / (selected + baseline * baselineWeight);
  const outside = risk(whole.selected - part.selected, whole.baseline - part.baseline);
  return risk(part.selected, part.baseline) / outside;
}

/**
 * Whether a part stands out by enough, and by more than chance. `cost` is the logarithm of the number
 * of conditions that it was the best of, which is Bonferroni's correction.
 */
export function standsOut(
  part: Counts,
  whole: Counts,
  cost: number,
  baselineWeight: number,
): boolean {
  return (
    evidenceOf(part, whole) > cost + Math.log(oddsAgainstChance) &&
    riskRatio(part, whole, baselineWeight) >= leastRiskRatio
  );
}
