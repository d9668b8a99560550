const digitBits = 11;
const digitCount = 1 << digitBits;
const digitMask = digitCount - 1;
/** Keys are the top 22 bits of a non-negative float32: its exponent and 14 bits of its fraction. */
const lowShift = 31 - 2 * digitBits;
const highShift = 31 - digitBits;
/** Below this, clearing the radix tables costs more than they save. */
const shortestForRadix = 96;

const lowStarts = new Int32Array(digitCount);
const highStarts = new Int32Array(digitCount);

class Scratch {
  readonly sorted: Float64Array;
  readonly halfSorted: Float64Array;
  readonly highDigits: Uint16Array;
  readonly distances: Float32Array;
  readonly keys: Int32Array;

  constructor(capacity: number) {
    this.sorted = new Float64Array(capacity);
    this.halfSorted = new Float64Array(capacity);
    this.highDigits = new Uint16Array(capacity);
    this.distances = new Float32Array(capacity);
    this.keys = new Int32Array(this.distances.buffer);
  }
}

let scratch = new Scratch(4096);

/**
 * Sorts the first `length` values, none of them NaN, into an array that the next call reuses.
 * Two radix passes leave them nearly in order, and an insertion sort finishes the job.
 */
export function sortValues(values: readonly number[], length: number): Float64Array {
  if (length > scratch.sorted.length) scratch = new Scratch(2 * length);
  const { sorted } = scratch;
  let least = Number.MAX_VALUE;
  for (let i = 0; i < length; i++) {
    // Adding 0 turns −0 into 0, so that equal data gives equal bytes.
    const value = (sorted[i] = values[i] + 0);
    if (value < least) least = value;
  }
  if (length >= shortestForRadix) sortRoughly(length, least);
  if (!finishByInsertion(sorted, length)) sorted.subarray(0, length).sort();
  return sorted;
}

/** Orders by distance from the smallest value, which suits timestamps as well as latencies. */
function sortRoughly(length: number, least: number): void {
  const { sorted, halfSorted, highDigits, distances, keys } = scratch;
  for (let i = 0; i < length; i++) distances[i] = sorted[i] - least;

  lowStarts.fill(0);
  highStarts.fill(0);
  for (let i = 0; i < length; i++) {
    lowStarts[(keys[i] >> lowShift) & digitMask]++;
    highStarts[(keys[i] >> highShift) & digitMask]++;
  }
  for (let digit = 0, low = 0, high = 0; digit < digitCount; digit++) {
    const lows = lowStarts[digit];
    const highs = highStarts[digit];
    lowStarts[digit] = low;
    highStarts[digit] = high;
    low += lows;
    high += highs;
  }
  for (let i = 0; i < length; i++) {
    const key = keys[i];
    const place = lowStarts[(key >> lowShift) & digitMask]++;
    halfSorted[place] = sorted[i];
    highDigits[place] = (key >> highShift) & digitMask;
  }
  for (let i = 0; i < length; i++) sorted[highStarts[highDigits[i]]++] = halfSorted[i];
}

/** Gives up, with every value still there, when they turn out to be far from sorted. */
function finishByInsertion(values: Float64Array, length: number): boolean {
  let movesLeft = 24 * length;
  for (let i = 1; i < length; i++) {
    const value = values[i];
    if (values[i - 1] <= value) continue;
    let place = i;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
    movesLeft -= i - place;
    if (movesLeft < 0) return false;
  }
  return true;
}
