export {
  get_quantile,
  tdigest_bytes,
  tdigest_cdf,
  tdigest_centroids,
  tdigest_count,
} from "./digest-readers.ts";
export { percentile_approx } from "./percentile-approx.ts";
export { percentile } from "./percentile.ts";
export { tdigest_build } from "./tdigest-build.ts";
export { tdigest_median } from "./tdigest-median.ts";
export { tdigest_merge } from "./tdigest-merge.ts";
export { tdigest_partitions } from "./tdigest-partitions.ts";
