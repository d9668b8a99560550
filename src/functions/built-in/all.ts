import type { SqlFunction } from "../../aggregate/call.ts";
import { sketchKinds } from "../../sketch/kinds.ts";
import { percentile } from "./percentile.ts";
import { percentile_approx } from "./percentile-approx.ts";
import { sketchBuild } from "./sketch-build.ts";
import { sketchMerge } from "./sketch-merge.ts";
import { sketchPartitions } from "./sketch-partitions.ts";
import { getQuantile, sketchCdf, sketchCount } from "./sketch-readers.ts";
import { tdigest_median } from "./tdigest-median.ts";
import { tdigest_bytes, tdigest_centroids } from "./tdigest-readers.ts";

const ofEachKind = sketchKinds.flatMap((kind) => [
  [`${kind.name}_build`, sketchBuild(kind)],
  [`${kind.name}_merge`, sketchMerge(kind)],
  [`${kind.name}_partitions`, sketchPartitions(kind)],
  [`${kind.name}_cdf`, sketchCdf(kind)],
  [`${kind.name}_count`, sketchCount(kind)],
]);

/** By their names in SQL. `../built-ins.ts` describes them. */
export const builtInFunctions: Record<string, SqlFunction> = {
  ...Object.fromEntries(ofEachKind),
  get_quantile: getQuantile,
  percentile,
  percentile_approx,
  tdigest_median,
  tdigest_centroids,
  tdigest_bytes,
};
