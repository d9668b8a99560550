import type { ReactNode } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { groupName } from "../../results/group-name.ts";
import { formatNumber } from "../../values/format/number.ts";
import styles from "./compare.module.css";

export function Explanations({ comparison }: { comparison: Comparison }): ReactNode {
  return (
    <div className={styles.explanations}>
      <details>
        <summary>Why can two tools give different “right” medians?</summary>
        <p>
          An even number of values has no middle one, and tools settle that in different ways. The
          median of 10 and 20 is <b>15</b> for <code>percentile</code>, <code>quantile_cont</code>,
          this digest and Java's t-digest 3.2, which interpolate. It is <b>10</b> for{" "}
          <code>percentile_approx</code>, which takes the actual value at rank ⌈q × N⌉. It is{" "}
          <b>20</b> for Java's t-digest 3.3, from the very same bytes. Each has half of the rows on
          either side, so each has no rank error. <OwnExample comparison={comparison} />
        </p>
      </details>
      <details>
        <summary>What are value error and rank error?</summary>
        <p>
          <b>Value error</b> is how far the answer is from the exact percentile, as a share of it:
          what a reader of the number feels. It is ∞ when the exact value is 0 and the answer is
          not. <b>Rank error</b> is how far the answer's place among the rows is from the place that
          was asked for: an answer for p99 that is really the p98.9 is 0.1% off. A repeated value
          covers all its ranks, so ties are judged fairly. A digest keeps rank error small; in a
          long, thin tail a small rank error can still be a large value error.
        </p>
      </details>
      <details>
        <summary>Why not average the partitions' percentiles?</summary>
        <p>
          The mean of percentiles is not a percentile of anything. If nine servers have a p99 of 10
          ms and a tenth with as many requests always takes 1,000 ms, the true p99 is 1,000 ms and
          the average is 109 ms. It looks harmless only while all partitions are alike. Merge the
          digests, then ask.
        </p>
      </details>
    </div>
  );
}

/** A group of the user's own where the two rules disagree, if there is one. */
function OwnExample({ comparison: { compared } }: { comparison: Comparison }): ReactNode {
  for (const { key, sorted } of compared.groups) {
    const [low, high] = [sorted[sorted.length / 2 - 1], sorted[sorted.length / 2]];
    if (sorted.length % 2 === 1 || formatNumber(low, 8) === formatNumber(high, 8)) continue;
    return `In your data, the middle values of ${groupName(compared.keys, key) || "all rows"} are ${formatNumber(low, 8)} and ${formatNumber(high, 8)}.`;
  }
  return null;
}
