/**
 * Unpacks the LZ4 frame that Feather files use. Its blocks refer back into earlier ones, which
 * the LZ4 of our Parquet library cannot follow.
 */
export function unpackLz4Frame(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  const output = new Uint8Array(size);
  const flags = input[4];
  const [hasBlockChecksums, hasSize, hasDictionary] = [flags & 16, flags & 8, flags & 1];
  let from = 7 + (hasSize ? 8 : 0) + (hasDictionary ? 4 : 0);
  let to = 0;

  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = input[from++] === 255) length += input[from];
    return length;
  };
  const copyLiterals = (length: number): void => {
    output.set(input.subarray(from, (from += length)), to);
    to += length;
  };

  for (let header; (header = view.getInt32(from, true)) !== 0;) {
    from += 4;
    const end = from + (header & 0x7fffffff);
    if (header < 0) copyLiterals(end - from);
    while (from < end) {
      const token = view.getUint8(from++);
      copyLiterals(lengthFrom(token >> 4));
      if (from >= end) break;
      const distance = view.getUint16((from += 2) - 2, true);
      const stop = Math.min(size, to + lengthFrom(token & 15) + 4);
      for (; to < stop; to++) output[to] = output[to - distance];
    }
    if (hasBlockChecksums) from += 4;
  }
  if (to !== size) throw new Error("LZ4 data of the wrong length");
  return output;
}
