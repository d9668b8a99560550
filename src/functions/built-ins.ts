import percentile from "./built-in/percentile.ts?raw";
import percentileApprox from "./built-in/percentile-approx.ts?raw";
import tdigestBuild from "./built-in/tdigest-build.ts?raw";
import tdigestMedian from "./built-in/tdigest-median.ts?raw";
import tdigestMerge from "./built-in/tdigest-merge.ts?raw";
import tdigestPartitions from "./built-in/tdigest-partitions.ts?raw";
import type { Listing } from "./listing.ts";

/** The functions of `built-in/`, described. */
export const builtIns: Listing[] = [
  {
    name: "tdigest_build",
    description: "Summarises numbers as a t-digest; compression is 100 by default.",
    form: "aggregator",
    parameters: ["x", "compression?"],
    source: tdigestBuild,
  },
  {
    name: "tdigest_merge",
    description: "Merges digests into one.",
    form: "aggregator",
    parameters: ["digest"],
    source: tdigestMerge,
  },
  {
    name: "tdigest_median",
    description: "The median, estimated by a t-digest.",
    form: "aggregator",
    parameters: ["x"],
    source: tdigestMedian,
  },
  {
    name: "tdigest_partitions",
    description: "Each partition's own digest, as a list, before any merge.",
    form: "aggregator",
    parameters: ["x", "compression?"],
    source: tdigestPartitions,
  },
  {
    name: "percentile",
    description: "The exact percentile at q, or at each q of a list, interpolated between values.",
    form: "aggregator",
    parameters: ["x", "q"],
    source: percentile,
  },
  {
    name: "percentile_approx",
    description: "The actual value at rank ceil(q × N), as Spark defines it.",
    form: "aggregator",
    parameters: ["x", "q", "accuracy?"],
    source: percentileApprox,
  },
  {
    name: "get_quantile",
    description: "A digest's estimate at q, or at each q of a list.",
    form: "udf",
    parameters: ["digest", "q"],
  },
  {
    name: "tdigest_cdf",
    description: "The estimated share of a digest's values at or below x.",
    form: "udf",
    parameters: ["digest", "x"],
  },
  {
    name: "tdigest_count",
    description: "How many values a digest holds.",
    form: "udf",
    parameters: ["digest"],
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
  },
];
