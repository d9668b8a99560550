import { firstIndexOf, type Ranked } from "./quantiles.ts";

/**
 * A changing choice among rows whose values are all known. Adding a row, removing one and finding
 * the value at a rank each take logarithmic time: it is a Fenwick tree over the sorted values.
 */
export class RankedRows implements Ranked {
  count = 0;
  readonly #weights: Float64Array;
  readonly #sorted: Float64Array;
  /** Where each row's value stands in `#sorted`. */
  readonly #places: Int32Array;
  /** Entry i holds the chosen weight of the `i & -i` places before place i. */
  readonly #tree: Float64Array;

  constructor(values: Float64Array, weights: Float64Array) {
    const sorted = (this.#sorted = values.toSorted());
    this.#weights = weights;
    this.#places = new Int32Array(values.length).map((_, row) => firstIndexOf(sorted, values[row]));
    this.#tree = new Float64Array(values.length + 1);
  }

  /** Adds the rows from `from` up to `to`, or with a `sign` of −1 removes them. */
  change(from: number, to: number, sign: 1 | -1): void {
    const tree = this.#tree;
    for (let row = from; row < to; row++) {
      const weight = sign * this.#weights[row];
      this.count += weight;
      for (let i = this.#places[row] + 1; i < tree.length; i += i & -i) tree[i] += weight;
    }
  }

  readonly at = (rank: number): number => {
    const tree = this.#tree;
    let place = 0;
    for (let step = 1 << (31 - Math.clz32(tree.length)); step > 0; step >>= 1) {
      if (place + step < tree.length && tree[place + step] <= rank) rank -= tree[(place += step)];
    }
    return this.#sorted[place];
  };
}
