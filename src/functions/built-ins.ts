import { sketchKinds } from "../sketch/kinds.ts";
import type { SketchKind } from "../sketch/sketch.ts";
import percentile from "./built-in/percentile.ts?raw";
import percentileApprox from "./built-in/percentile-approx.ts?raw";
import sketchBuild from "./built-in/sketch-build.ts?raw";
import sketchMerge from "./built-in/sketch-merge.ts?raw";
import sketchPartitions from "./built-in/sketch-partitions.ts?raw";
import tdigestMedian from "./built-in/tdigest-median.ts?raw";
import type { Listing } from "./listing.ts";

function listingsOf({ name, label, noun, size }: SketchKind): Listing[] {
  return [
    {
      name: `${name}_build`,
      description: `Summarises numbers as a ${label}; ${size.name} is ${size.default} by default.`,
      form: "aggregator",
      parameters: ["x", `${size.name}?`],
      gives: "summary",
      source: sketchBuild,
    },
    {
      name: `${name}_merge`,
      description: `Merges ${noun}s into one.`,
      form: "aggregator",
      parameters: [noun],
      gives: "summary",
      source: sketchMerge,
    },
    {
      name: `${name}_partitions`,
      description: `Each partition's own ${noun}, as a list, before any merge.`,
      form: "aggregator",
      parameters: ["x", `${size.name}?`],
      gives: "summary",
      source: sketchPartitions,
    },
    {
      name: `${name}_cdf`,
      description: `The estimated share of a ${noun}'s values at or below x.`,
      form: "udf",
      parameters: [noun, "x"],
    },
    {
      name: `${name}_count`,
      description: `How many values a ${noun} holds.`,
      form: "udf",
      parameters: [noun],
    },
  ];
}

/** The functions of `built-in/`, described. */
export const builtIns: Listing[] = [
  ...sketchKinds.flatMap(listingsOf),
  {
    name: "get_quantile",
    description: "A digest's estimate at q, or at each q of a list.",
    form: "udf",
    parameters: ["digest", "q"],
    gives: "quantile",
  },
  {
    name: "tdigest_median",
    description: "The median, estimated by a t-digest.",
    form: "aggregator",
    parameters: ["x"],
    gives: "median",
    source: tdigestMedian,
  },
  {
    name: "tdigest_centroids",
    description: "A digest's centroids, as a list of {mean, weight}.",
    form: "udf",
    parameters: ["digest"],
  },
  {
    name: "tdigest_bytes",
    description: "A digest in Java's 'avl' or 'merging' byte layout.",
    form: "udf",
    parameters: ["digest", "layout"],
    gives: "summary",
  },
  {
    name: "percentile",
    description: "The exact percentile at q, or at each q of a list, interpolated between values.",
    form: "aggregator",
    parameters: ["x", "q"],
    gives: "quantile",
    source: percentile,
  },
  {
    name: "percentile_approx",
    description: "The actual value at rank ceil(q × N), as Spark defines it.",
    form: "aggregator",
    parameters: ["x", "q", "accuracy?"],
    gives: "quantile",
    source: percentileApprox,
  },
];
