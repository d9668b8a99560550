import { interpolate } from "../interpolate.ts";
import { CentroidList } from "./centroid-list.ts";
import { workingResolution } from "./compress.ts";
import { curveOf } from "./quantile-rule.ts";
import { holdsWholeNumbers, withWholeSums } from "./whole-numbers.ts";

const sliced = new CentroidList();

/**
 * Cuts each mixed centroid that is too heavy for the working resolution into slices along its curve,
 * keeping its weight and mean. The centroids of two digests overlap; slices let them interleave in a
 * merge, where a whole centroid would count as that much weight at a single point.
 */
export function refine(
  source: CentroidList,
  compression: number,
  target: CentroidList,
): CentroidList {
  const resolution = workingResolution * compression;
  if (!holdsWholeNumbers(source)) return slice(source, resolution, target);
  return withWholeSums(slice(source, resolution, sliced), target);
}

function slice(source: CentroidList, resolution: number, target: CentroidList): CentroidList {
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
    for (let n = 1, start = 0; n <= slices; n++) {
      const end = n === slices ? weight : Math.round((weight * n) / slices);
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
