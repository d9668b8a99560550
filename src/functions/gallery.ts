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
import type { Listing } from "./listing.ts";

/** Examples that SQL can call with no set-up. Each source exports one function, and is what runs. */
export const gallery: (Listing & { source: string })[] = [
  {
    name: "myAverage",
    description: "The mean, from a running sum and count.",
    form: "aggregator",
    parameters: ["x"],
    gives: "summary",
    source: myAverage,
  },
  {
    name: "averageSalary",
    description: "The mean of a salary field, typed over whole rows.",
    form: "aggregator",
    parameters: ["row"],
    source: averageSalary,
  },
  {
    name: "weightedMean",
    description: "The mean in which each value counts by its weight.",
    form: "aggregator",
    parameters: ["x", "weight"],
    gives: "summary",
    source: weightedMean,
  },
  {
    name: "stableVariance",
    description: "The sample variance, accurate even far from zero.",
    form: "aggregator",
    parameters: ["x"],
    source: stableVariance,
  },
  {
    name: "pearson",
    description: "The correlation of two columns, accurate even far from zero.",
    form: "aggregator",
    parameters: ["x", "y"],
    source: pearson,
  },
  {
    name: "topK",
    description: "The k largest values, largest first; 3 by default.",
    form: "aggregator",
    parameters: ["x", "k?"],
    source: topK,
  },
  {
    name: "binCounts",
    description: "A histogram: how many values fall in each bin, 10 wide by default.",
    form: "aggregator",
    parameters: ["x", "width?"],
    source: binCounts,
  },
  {
    name: "approxDistinct",
    description: "The number of distinct values, estimated in 4 kB a group (HyperLogLog).",
    form: "aggregator",
    parameters: ["value"],
    source: approxDistinct,
  },
  {
    name: "bytesMedian",
    description: "A t-digest median whose buffer is bytes, decoded for every row.",
    form: "aggregator",
    parameters: ["x"],
    gives: "median",
    source: bytesMedian,
  },
  {
    name: "tdigest_udaf",
    description: "A t-digest median in the older form, with a binary buffer.",
    form: "udaf",
    parameters: ["x"],
    gives: "median",
    source: tdigestUdaf,
  },
  {
    name: "maxLength",
    description: "The length of the longest text, in the older form.",
    form: "udaf",
    parameters: ["text"],
    source: maxLength,
  },
  {
    name: "pearsonUdaf",
    description: "The correlation of two columns from six running sums, in the older form.",
    form: "udaf",
    parameters: ["x", "y"],
    source: pearsonUdaf,
  },
  {
    name: "shout",
    description: "Text in upper case.",
    form: "udf",
    parameters: ["text"],
    source: shout,
  },
  {
    name: "euclideanDistance",
    description: "The straight-line distance between two lists of numbers.",
    form: "udf",
    parameters: ["a", "b"],
    source: euclideanDistance,
  },
];
