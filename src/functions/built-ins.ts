import { sketchKinds } from "../sketch/kinds.ts";
import type { SketchKind } from "../sketch/sketch.ts";
import percentile from "./built-in/percentile.ts?raw";
import percentileApprox from "./built-in/percentile-approx.ts?raw";
import sketchBuild from "./built-in/sketch-build.ts?raw";
import sketchMerge from "./built-in/sketch-merge.ts?raw";
import sketchPartitions from "./built-in/sketch-partitions.ts?raw";
import tdigestMedian from "./built-in/tdigest-median.ts?raw";
import { type Listing, listing } from "./listing.ts";

function listingsOf({ name, label, noun, size }: SketchKind): Listing[] {
  return [
    listing(
      `${name}_build(x, ${size.name}?, weight?)`,
      `Summarises numbers as a ${label}; ${size.name} is ${size.default} by default. A weight repeats its row.`,
      sketchBuild,
      "summary",
    ),
    listing(`${name}_merge(${noun})`, `Merges ${noun}s into one.`, sketchMerge, "summary"),
    listing(
      `${name}_partitions(x, ${size.name}?, weight?)`,
      `Each partition's own ${noun}, as a list, before any merge.`,
      sketchPartitions,
      "summary",
    ),
    listing(`${name}_cdf(${noun}, x)`, `The estimated share of a ${noun}'s values at or below x.`),
    listing(`${name}_count(${noun})`, `How many values a ${noun} holds.`),
  ];
}

/** The functions of `built-in/`, described. */
export const builtIns: Listing[] = [
  ...sketchKinds.flatMap(listingsOf),
  listing(
    "get_quantile(digest, q)",
    "A digest's estimate at q, or at each q of a list.",
    "",
    "quantile",
  ),
  listing("tdigest_median(x)", "The median, estimated by a t-digest.", tdigestMedian, "median"),
  listing("tdigest_centroids(digest)", "A digest's centroids, as a list of {mean, weight}."),
  listing(
    "tdigest_bytes(digest, layout)",
    "A digest in Java's 'avl' or 'merging' byte layout.",
    "",
    "summary",
  ),
  listing(
    "percentile(x, q, frequency?)",
    "The exact percentile at q, or at each q of a list, interpolated. A frequency repeats its row.",
    percentile,
    "quantile",
  ),
  listing(
    "percentile_approx(x, q, accuracy?)",
    "The actual value at rank ceil(q × N), as Spark defines it: a number, a date or a time.",
    percentileApprox,
    "quantile",
  ),
];
