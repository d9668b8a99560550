import { concat } from "../bytes/blocks.ts";
import { FlatBuffer, footerOf } from "./arrow-metadata.ts";

const blockSize = 24;

/**
 * An Arrow file may keep its dictionaries after the rows that use them, as Polars does, but
 * Flechette looks only before. This gives such a file with a copy of them at its start.
 */
export function dictionariesFirst(file: Uint8Array): Uint8Array {
  const footer = footerOf(file);
  if (!footer) return file;
  const buffer = new FlatBuffer(file);
  const { view } = buffer;
  const [dictionaries, records] = [2, 3].map((field) => buffer.items(footer, field, blockSize));
  const offsetOf = (block: number): number => Number(view.getBigInt64(block, true));
  if (!records[0] || dictionaries.every((block) => offsetOf(block) < offsetOf(records[0])))
    return file;

  const front = [file.subarray(0, 8)];
  let shift = 8;
  for (const block of dictionaries) {
    const length = view.getInt32(block + 8, true) + Number(view.getBigInt64(block + 16, true));
    front.push(file.subarray(offsetOf(block), offsetOf(block) + length));
    view.setBigInt64(block, BigInt(shift), true);
    shift += length;
  }
  for (const block of records) view.setBigInt64(block, BigInt(offsetOf(block) + shift), true);
  return concat([...front, file]);
}
