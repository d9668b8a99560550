export type Bytes = Uint8Array<ArrayBuffer>;

export interface Block {
  bytes: Bytes;
  last: boolean;
}

export function concat(parts: Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/**
 * Regroups chunks into blocks of at least `size` bytes. A short remainder joins the block before
 * it, so that the first block holds the whole head of a table and the last its whole foot.
 */
export async function* blocks(chunks: AsyncIterable<Bytes>, size: number): AsyncGenerator<Block> {
  let held: Bytes[] = [];
  let filling: Bytes[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    filling.push(chunk);
    length += chunk.length;
    if (length < size) continue;
    if (held.length > 0) yield { bytes: held.length === 1 ? held[0] : concat(held), last: false };
    [held, filling, length] = [filling, [], 0];
  }
  yield { bytes: concat([...held, ...filling]), last: true };
}
