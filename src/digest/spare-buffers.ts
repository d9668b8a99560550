/** Fresh memory costs more than the values written to it, so large buffers are used again. */
const shortestKept = 512;
const mostBytes = 32 * 2 ** 20;

const sparesByLength = new Map<number, Float64Array<ArrayBuffer>[]>();
let bytes = 0;

/** It may hold another digest's old values. */
export function takeBuffer(length: number): Float64Array<ArrayBuffer> {
  const spare = length < shortestKept ? undefined : sparesByLength.get(length)?.pop();
  if (!spare) return new Float64Array(length);
  bytes -= spare.byteLength;
  return spare;
}

export function giveBack(buffer: Float64Array<ArrayBuffer>): void {
  if (buffer.length < shortestKept) return;
  // Starting afresh keeps lengths that nobody asks for any more from holding all the room.
  if (bytes + buffer.byteLength > mostBytes) {
    sparesByLength.clear();
    bytes = 0;
  }
  const spares = sparesByLength.get(buffer.length) ?? [];
  sparesByLength.set(buffer.length, spares);
  spares.push(buffer);
  bytes += buffer.byteLength;
}
