type Sorter = (values: Float64Array, length: number) => Float64Array;

/** Sorts the first `length` values, none of them NaN, into an array that the next call reuses. */
export const sortValues = radixSorter();

/**
 * Two radix passes leave the values nearly in order, and an insertion sort finishes the job. The
 * key is the distance from the least value, which suits timestamps as well as latencies: the top 22
 * bits of that distance as a float32, its exponent and 14 bits of its fraction.
 *
 * The arrays live in a closure that is made once, where V8 treats them as constants. As parameters,
 * fields or a bundled module's variables, they make the same loops over twice as slow.
 */
function radixSorter(): Sorter {
  const capacity = 32_768;
  /** Below this, clearing the tables costs more than they save. */
  const shortest = 80;
  const lowShift = 9;
  const highShift = 20;
  const digitMask = 2047;

  const sorted = new Float64Array(capacity);
  const halfSorted = new Float64Array(capacity);
  const highDigits = new Uint16Array(capacity);
  const distances = new Float32Array(capacity);
  const keys = new Int32Array(distances.buffer);
  const lowStarts = new Int32Array(digitMask + 1);
  const highStarts = new Int32Array(digitMask + 1);

  const copyAndFindLeast = (values: Float64Array, length: number): number => {
    let least = Number.MAX_VALUE;
    for (let i = 0; i < length; i++) {
      // Adding 0 turns −0 into 0, so that equal data gives equal bytes.
      const value = (sorted[i] = values[i] + 0);
      if (value < least) least = value;
    }
    return least;
  };

  const countDigits = (length: number, least: number): void => {
    lowStarts.fill(0);
    highStarts.fill(0);
    for (let i = 0; i < length; i++) {
      distances[i] = sorted[i] - least;
      const key = keys[i];
      lowStarts[(key >> lowShift) & digitMask]++;
      highStarts[(key >> highShift) & digitMask]++;
    }
    for (let digit = 0, low = 0, high = 0; digit <= digitMask; digit++) {
      const lows = lowStarts[digit];
      const highs = highStarts[digit];
      lowStarts[digit] = low;
      highStarts[digit] = high;
      low += lows;
      high += highs;
    }
  };

  const scatter = (length: number): void => {
    for (let i = 0; i < length; i++) {
      const key = keys[i];
      const place = lowStarts[(key >> lowShift) & digitMask]++;
      halfSorted[place] = sorted[i];
      highDigits[place] = (key >> highShift) & digitMask;
    }
    for (let i = 0; i < length; i++) sorted[highStarts[highDigits[i]]++] = halfSorted[i];
  };

  /** Gives up, with every value still there, when they turn out to be far from sorted. */
  const finishByInsertion = (length: number): boolean => {
    let movesLeft = 24 * length;
    for (let i = 1; i < length; i++) {
      const value = sorted[i];
      if (sorted[i - 1] <= value) continue;
      let place = i;
      for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
      sorted[place] = value;
      movesLeft -= i - place;
      if (movesLeft < 0) return false;
    }
    return true;
  };

  return (values, length) => {
    if (length > capacity)
      return values
        .subarray(0, length)
        .map((value) => value + 0)
        .sort();
    const least = copyAndFindLeast(values, length);
    if (length >= shortest) {
      countDigits(length, least);
      scatter(length);
    }
    if (!finishByInsertion(length)) sorted.subarray(0, length).sort();
    return sorted;
  };
}
