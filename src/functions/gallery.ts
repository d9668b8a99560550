import { type Listing, listing } from "./listing.ts";

const sources = Object.values(
  import.meta.glob<string>("./gallery/*.ts", { query: "?raw", import: "default", eager: true }),
);

/** A listing whose source is the file in `gallery/` that exports its function. */
function example(usage: string, description: string, gives?: Listing["gives"]): Listing {
  const exported = `export const ${usage.split("(")[0]} =`;
  const source = sources.find((text) => text.includes(exported));
  return listing(usage, description, source, gives);
}

/** Examples that SQL can call with no set-up. Each source exports one function, and is what runs. */
export const gallery: Listing[] = [
  example("myAverage(x)", "The mean, from a running sum and count.", "summary"),
  example("averageSalary(row)", "The mean of a salary field, typed over whole rows."),
  example(
    "weightedMean(x, weight)",
    "The mean in which each value counts by its weight.",
    "summary",
  ),
  example("stableVariance(x)", "The sample variance, accurate even far from zero."),
  example("pearson(x, y)", "The correlation of two columns, accurate even far from zero."),
  example("topK(x, k?)", "The k largest values, largest first; 3 by default."),
  example(
    "binCounts(x, width?)",
    "A histogram: how many values fall in each bin, 10 wide by default.",
  ),
  example(
    "approxDistinct(value)",
    "The number of distinct values, estimated in 4 kB a group (HyperLogLog).",
  ),
  example(
    "bytesMedian(x)",
    "A t-digest median whose buffer is bytes, decoded for every row.",
    "median",
  ),
  example(
    "tdigest_udaf(x)",
    "A t-digest median in the older form, with a binary buffer.",
    "median",
  ),
  example("maxLength(text)", "The length of the longest text, in the older form."),
  example(
    "pearsonUdaf(x, y)",
    "The correlation of two columns from six running sums, in the older form.",
  ),
  example("shout(text)", "Text in upper case."),
  example("euclideanDistance(a, b)", "The straight-line distance between two lists of numbers."),
];
