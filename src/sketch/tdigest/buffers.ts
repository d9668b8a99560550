/** The arrays in which a digest's values wait. Making one costs more than filling it. */
export type ValueBuffer = Float64Array<ArrayBuffer>;

export const noBuffer: ValueBuffer = new Float64Array(0);

/** V8 makes a typed array of up to 64 bytes quickly. Longer ones are used again. */
const shortest = 8;
const mostSpareBytes = 32 * 2 ** 20;
/** What V8 spends on an array besides its values. */
const bytesAround = 200;

const sparesByLength = new Map<number, ValueBuffer[]>();
let spareBytes = 0;

/** A buffer with the first `count` values of this one, and room for `wanted` in all or `most`. */
export function grown(
  buffer: ValueBuffer,
  count: number,
  wanted: number,
  most: number,
): ValueBuffer {
  let length = shortest;
  while (length < wanted) length *= 4;
  const larger = take(Math.min(length, most));
  if (count > 0) larger.set(buffer);
  giveBack(buffer);
  return larger;
}

/** It may hold another digest's old values. */
function take(length: number): ValueBuffer {
  const spare = length > shortest && sparesByLength.get(length)?.pop();
  if (!spare) return new Float64Array(length);
  spareBytes -= spare.byteLength + bytesAround;
  return spare;
}

export function giveBack(buffer: ValueBuffer): void {
  if (buffer.length <= shortest) return;
  // Starting afresh keeps lengths that nobody asks for any more from holding all the room.
  if (spareBytes > mostSpareBytes) {
    sparesByLength.clear();
    spareBytes = 0;
  }
  const spares = sparesByLength.get(buffer.length);
  if (spares) spares.push(buffer);
  else sparesByLength.set(buffer.length, [buffer]);
  spareBytes += buffer.byteLength + bytesAround;
}
