/**
 * Centroids as the algorithms see them. Means strictly ascend, and each centroid is either exact
 * (all its values equal its mean) or mixed. The first and the last are exact: the min and the max.
 *
 * Typed arrays are quick to work on and slow to make, so a few lists serve as scratch space for all
 * digests. What a digest keeps is a `StoredCentroids`.
 */
export class CentroidList {
  means = new Float64Array(0);
  weights = new Float64Array(0);
  /** 1 for an exact centroid, 0 for a mixed one. */
  exact = new Uint8Array(0);
  length = 0;
  /** The sum of the weights. */
  count = 0;

  get isExact(): boolean {
    for (let i = 0; i < this.length; i++) if (!this.exact[i]) return false;
    return true;
  }

  /** Empties the list and makes room for `capacity` centroids. */
  reset(capacity: number): this {
    if (capacity > this.means.length) {
      this.means = new Float64Array(2 * capacity);
      this.weights = new Float64Array(2 * capacity);
      this.exact = new Uint8Array(2 * capacity);
    }
    this.length = 0;
    this.count = 0;
    return this;
  }

  /** Appends a centroid. If its mean equals the last one's, they merge, and are exact if either was. */
  push(mean: number, weight: number, exact: number): void {
    const last = this.length - 1;
    this.count += weight;
    if (last >= 0 && this.means[last] === mean) {
      this.weights[last] += weight;
      this.exact[last] |= exact;
    } else {
      this.means[last + 1] = mean;
      this.weights[last + 1] = weight;
      this.exact[last + 1] = exact;
      this.length = last + 2;
    }
  }

  /** The centroid that holds quantile `q`. */
  indexAt(q: number): number {
    let i = 0;
    for (let rest = q * this.count; i + 1 < this.length && rest >= this.weights[i]; i++) {
      rest -= this.weights[i];
    }
    return i;
  }

  pushFrom(source: CentroidList, index: number): void {
    this.push(source.means[index], source.weights[index], source.exact[index]);
  }
}

/** Fills `target` with the centroids of both lists. */
export function union(a: CentroidList, b: CentroidList, target: CentroidList): CentroidList {
  target.reset(a.length + b.length);
  let j = 0;
  for (let i = 0; i < a.length; i++) {
    while (j < b.length && b.means[j] < a.means[i]) target.pushFrom(b, j++);
    target.pushFrom(a, i);
  }
  while (j < b.length) target.pushFrom(b, j++);
  return target;
}

/**
 * Fills `target` with the list's centroids and the first `length` of some sorted values. Every
 * added value passes through here, so `push` is written out with its state in local variables.
 */
export function unionWithValues(
  list: CentroidList,
  sorted: Float64Array,
  length: number,
  target: CentroidList,
): CentroidList {
  const { means, weights, exact } = target.reset(list.length + length);
  // Most entries will be single values, and filling is quicker than writing one at a time.
  weights.fill(1, 0, list.length + length);
  exact.fill(1, 0, list.length + length);
  let last = -1;
  let lastMean = NaN;
  for (let i = 0, j = 0; i <= list.length; i++) {
    // No value is at or above NaN, so the last round takes all that are left.
    const mean = i < list.length ? list.means[i] : NaN;
    for (; j < length; j++) {
      const value = sorted[j];
      if (value >= mean) break;
      if (value !== lastMean) {
        means[++last] = lastMean = value;
      } else {
        weights[last] += 1;
        exact[last] = 1;
      }
    }
    if (i === list.length) break;
    means[++last] = lastMean = mean;
    weights[last] = list.weights[i];
    exact[last] = list.exact[i];
  }
  target.length = last + 1;
  target.count = list.count + length;
  return target;
}
