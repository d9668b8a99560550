// What `import ... from "foldbook"` gives, in a Function cell and from the package alike.
export { aggregator } from "../aggregate/aggregator.ts";
export type { Aggregator, AggregatorSpec, TypedColumn } from "../aggregate/aggregator.ts";
export { dataset, type Dataset } from "../aggregate/dataset.ts";
export { type Encoder, Encoders } from "../aggregate/encoders.ts";
export { type UdafSpec, userDefinedAggregateFunction } from "../aggregate/udaf.ts";
export { type ScalarFunction, udf } from "../aggregate/udf.ts";
export { type Centroid, TDigest } from "../sketch/tdigest/tdigest.ts";
export { checkAggregate, type CheckOptions, type CheckReport } from "./check.ts";
