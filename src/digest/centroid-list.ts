/** `weight` values whose average is `mean`. */
export interface Centroid {
  readonly mean: number;
  readonly weight: number;
}

/**
 * Centroids as the algorithms see them. Means strictly ascend, and each centroid is either exact
 * (all its values equal its mean) or mixed. The first and the last are exact: the min and the max.
 *
 * The columns are plain arrays, which cost far less than typed ones when they hold five numbers.
 * They may be longer than `length`, so that a list can be refilled without allocating.
 */
export class CentroidList {
  readonly means: number[] = [];
  readonly weights: number[] = [];
  readonly exact: boolean[] = [];
  length = 0;
  /** The sum of the weights. */
  count = 0;

  clear(): this {
    this.length = 0;
    this.count = 0;
    return this;
  }

  /** Adds a centroid at the end. One with the last one's mean joins it, and exact prevails. */
  push(mean: number, weight: number, exact: boolean): void {
    const last = this.length - 1;
    this.count += weight;
    if (last >= 0 && this.means[last] === mean) {
      this.weights[last] += weight;
      this.exact[last] ||= exact;
    } else {
      this.means[last + 1] = mean;
      this.weights[last + 1] = weight;
      this.exact[last + 1] = exact;
      this.length = last + 2;
    }
  }

  pushFrom(source: CentroidList, index: number): void {
    this.push(source.means[index], source.weights[index], source.exact[index]);
  }
}

/** Fills `target` with the centroids of both lists. */
export function union(a: CentroidList, b: CentroidList, target: CentroidList): CentroidList {
  target.clear();
  let j = 0;
  for (let i = 0; i < a.length; i++) {
    while (j < b.length && b.means[j] < a.means[i]) target.pushFrom(b, j++);
    target.pushFrom(a, i);
  }
  while (j < b.length) target.pushFrom(b, j++);
  return target;
}

/** Fills `target` with the list's centroids and the first `length` of some sorted values. */
export function unionWithValues(
  list: CentroidList,
  sorted: Float64Array,
  length: number,
  target: CentroidList,
): CentroidList {
  target.clear();
  let j = 0;
  for (let i = 0; i < list.length; i++) {
    const mean = list.means[i];
    while (j < length && sorted[j] < mean) target.push(sorted[j++], 1, true);
    target.pushFrom(list, i);
  }
  while (j < length) target.push(sorted[j++], 1, true);
  return target;
}
