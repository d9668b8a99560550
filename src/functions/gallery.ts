import approxDistinct from "./gallery/approx-distinct.ts?raw";
import averageSalary from "./gallery/average-salary.ts?raw";
import binCounts from "./gallery/bin-counts.ts?raw";
import bytesMedian from "./gallery/bytes-median.ts?raw";
import euclideanDistance from "./gallery/euclidean-distance.ts?raw";
import maxLength from "./gallery/max-length.ts?raw";
import myAverage from "./gallery/my-average.ts?raw";
import pearson from "./gallery/pearson.ts?raw";
import pearsonUdaf from "./gallery/pearson-udaf.ts?raw";
import shout from "./gallery/shout.ts?raw";
import stableVariance from "./gallery/stable-variance.ts?raw";
import tdigestUdaf from "./gallery/tdigest-udaf.ts?raw";
import topK from "./gallery/top-k.ts?raw";
import weightedMean from "./gallery/weighted-mean.ts?raw";
import { type Listing, listing } from "./listing.ts";

/** Examples that SQL can call with no set-up. Each source exports one function, and is what runs. */
export const gallery: Listing[] = [
  listing("myAverage(x)", "The mean, from a running sum and count.", myAverage, "summary"),
  listing(
    "averageSalary(row)",
    "The mean of a salary field, typed over whole rows.",
    averageSalary,
  ),
  listing(
    "weightedMean(x, weight)",
    "The mean in which each value counts by its weight.",
    weightedMean,
    "summary",
  ),
  listing("stableVariance(x)", "The sample variance, accurate even far from zero.", stableVariance),
  listing("pearson(x, y)", "The correlation of two columns, accurate even far from zero.", pearson),
  listing("topK(x, k?)", "The k largest values, largest first; 3 by default.", topK),
  listing(
    "binCounts(x, width?)",
    "A histogram: how many values fall in each bin, 10 wide by default.",
    binCounts,
  ),
  listing(
    "approxDistinct(value)",
    "The number of distinct values, estimated in 4 kB a group (HyperLogLog).",
    approxDistinct,
  ),
  listing(
    "bytesMedian(x)",
    "A t-digest median whose buffer is bytes, decoded for every row.",
    bytesMedian,
    "median",
  ),
  listing(
    "tdigest_udaf(x)",
    "A t-digest median in the older form, with a binary buffer.",
    tdigestUdaf,
    "median",
  ),
  listing("maxLength(text)", "The length of the longest text, in the older form.", maxLength),
  listing(
    "pearsonUdaf(x, y)",
    "The correlation of two columns from six running sums, in the older form.",
    pearsonUdaf,
  ),
  listing("shout(text)", "Text in upper case.", shout),
  listing(
    "euclideanDistance(a, b)",
    "The straight-line distance between two lists of numbers.",
    euclideanDistance,
  ),
];
