/** Holds values that a digest has not compressed yet. Pooled, since allocation costs more than filling. */
export type ValueBuffer = Float64Array<ArrayBuffer>;

export const noBuffer: ValueBuffer = new Float64Array(0);

/** V8 allocates a typed array of up to 64 bytes quickly, so only longer ones are pooled. */
const shortest = 8;
const maxPooledBytes = 32 * 2 ** 20;
/** What V8 spends on an array besides its values. */
const overheadBytes = 200;

const poolByLength = new Map<number, ValueBuffer[]>();
let pooledBytes = 0;

/** Moves the first `count` values to a buffer with room for `wanted`, but no longer than `most`. */
export function growBuffer(
  buffer: ValueBuffer,
  count: number,
  wanted: number,
  most: number,
): ValueBuffer {
  let length = shortest;
  while (length < wanted) length *= 4;
  const larger = takeFromPool(Math.min(length, most));
  if (count > 0) larger.set(buffer);
  releaseBuffer(buffer);
  return larger;
}

/** It may hold another digest's old values. */
function takeFromPool(length: number): ValueBuffer {
  const spare = length > shortest && poolByLength.get(length)?.pop();
  if (!spare) return new Float64Array(length);
  pooledBytes -= spare.byteLength + overheadBytes;
  return spare;
}

export function releaseBuffer(buffer: ValueBuffer): void {
  if (buffer.length <= shortest) return;
  // Emptying a full pool keeps it from filling up with lengths that are no longer asked for.
  if (pooledBytes > maxPooledBytes) {
    poolByLength.clear();
    pooledBytes = 0;
  }
  const spares = poolByLength.get(buffer.length);
  if (spares) spares.push(buffer);
  else poolByLength.set(buffer.length, [buffer]);
  pooledBytes += buffer.byteLength + overheadBytes;
}
