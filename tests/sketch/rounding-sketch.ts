const marker = "rounding";

/** The simplest sketch: it counts values rounded down to a multiple of `step`. */
class RoundingSketch {
  counts = new Map();
  count = 0;
  isExact = true;
  step;

  constructor(step = 10) {
    this.step = step;
  }

  add(value, weight = 1) {
    const rounded = Math.floor(value / this.step) * this.step;
    this.isExact &&= rounded === value;
    this.counts.set(rounded, (this.counts.get(rounded) ?? 0) + weight);
    this.count += weight;
    return this;
  }

  addAll(values) {
    for (const value of values) this.add(value);
    return this;
  }

  merge(other) {
    for (const [value, weight] of other.counts) this.add(value, weight);
    this.isExact &&= other.isExact;
    return this;
  }

  get buckets() {
    return Array.from(this.counts, ([mean, weight]) => ({ mean, weight })).sort(
      (a, b) => a.mean - b.mean,
    );
  }

  quantile(q) {
    let seen = 0;
    return this.buckets.find(({ weight }) => (seen += weight) >= q * this.count)?.mean ?? NaN;
  }

  cdf(x) {
    return (
      this.buckets.reduce((sum, { mean, weight }) => sum + (mean <= x ? weight : 0), 0) / this.count
    );
  }

  toBytes() {
    return new TextEncoder().encode(
      marker + JSON.stringify([this.step, this.isExact, this.buckets]),
    );
  }
}

export const roundingKind = {
  name: "rounding",
  label: "Rounding sketch",
  noun: "rounding",
  type: RoundingSketch,
  size: { name: "step", default: 10, steps: [100, 10, 1], of: (sketch) => sketch.step },
  create: (step) => new RoundingSketch(step),
  recognizes: (bytes) => new TextDecoder().decode(bytes.subarray(0, marker.length)) === marker,
  fromBytes(bytes) {
    const [step, isExact, buckets] = JSON.parse(
      new TextDecoder().decode(bytes).slice(marker.length),
    );
    const sketch = new RoundingSketch(step);
    for (const { mean, weight } of buckets) sketch.add(mean, weight);
    return Object.assign(sketch, { isExact });
  },
  rankTolerance: () => 0,
  inside: { noun: "bucket", centroids: (sketch) => sketch.buckets },
};
