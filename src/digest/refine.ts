import type { CentroidList } from "./centroid-list.ts";
import { interpolate } from "./interpolate.ts";
import { curveOf } from "./quantile-rule.ts";

/**
 * Cuts each mixed centroid that is too heavy for `resolution` into slices along its curve, keeping
 * its weight and mean. The centroids of two digests overlap; slices let them interleave in a merge,
 * where whole centroids would be taken for lumps.
 */
export function refine(
  source: CentroidList,
  resolution: number,
  target: CentroidList,
): CentroidList {
  // The limits add up to the whole count in `resolution` steps, which bounds the slices.
  target.reset(source.length + Math.ceil(resolution));
  for (let i = 0; i < source.length; i++) {
    const weight = source.weights[i];
    const middle = target.count + weight / 2;
    const limit = (Math.PI * Math.sqrt(middle * (source.count - middle))) / resolution;
    const slices = source.exact[i] ? 1 : Math.floor(weight / Math.max(2, limit));
    if (slices < 2) {
      target.pushFrom(source, i);
      continue;
    }
    const { low, high, bend } = curveOf(source, i);
    for (let slice = 1, start = 0; slice <= slices; slice++) {
      const end = slice === slices ? weight : Math.round((weight * slice) / slices);
      const u = (start + end) / 2 / weight;
      const width = (end - start) / weight;
      const rise = u + bend * (u * (1 - u) - (width * width) / 12);
      const mean = Math.max(interpolate(low, high, rise), target.means[target.length - 1]);
      target.push(mean, end - start, 0);
      start = end;
    }
  }
  return target;
}
