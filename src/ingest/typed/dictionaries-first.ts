import { concat } from "../bytes/blocks.ts";

const magic = "ARROW1";
const blockSize = 24;

/**
 * An Arrow file may keep its dictionaries after the rows that use them, as Polars does, but
 * Flechette looks only before. This gives such a file with a copy of them at its start.
 */
export function dictionariesFirst(file: Uint8Array): Uint8Array {
  if (String.fromCharCode(...file.subarray(-magic.length)) !== magic) return file;
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const [dictionaries, records] = [2, 3].map((field) => blocksOf(view, field));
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

/** Where each block of one of the footer's lists is described. The footer is a FlatBuffer. */
function blocksOf(view: DataView, field: number): number[] {
  const end = view.byteLength - magic.length - 4;
  const footer = end - view.getInt32(end, true);
  const table = footer + view.getInt32(footer, true);
  const fields = table - view.getInt32(table, true);
  const slot = 4 + 2 * field;
  const offset = slot < view.getUint16(fields, true) ? view.getUint16(fields + slot, true) : 0;
  if (offset === 0) return [];
  const list = table + offset + view.getInt32(table + offset, true);
  const length = Math.min(view.getInt32(list, true), (end - list) / blockSize);
  return Array.from({ length }, (_, index) => list + 4 + index * blockSize);
}
