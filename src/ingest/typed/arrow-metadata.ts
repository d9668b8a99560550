/** Reads the little of an Arrow file's metadata that Flechette does not give. It is in FlatBuffers. */
import { Type } from "@uwdata/flechette";
import { inColumn, negativeScale, UnreadableType } from "./column-shape.ts";

const magic = "ARROW1";

export class FlatBuffer {
  readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Where the offset that is stored at `at` points. */
  follow(at: number): number {
    return at + this.view.getInt32(at, true);
  }

  /** Where a table keeps its field of this number, or 0 if it has none. */
  field(table: number, field: number): number {
    const { view } = this;
    const slots = table - view.getInt32(table, true);
    const slot = 4 + 2 * field;
    const offset = slot < view.getUint16(slots, true) ? view.getUint16(slots + slot, true) : 0;
    return offset && table + offset;
  }

  integer(table: number, field: number): number {
    const at = this.field(table, field);
    return at && this.view.getInt32(at, true);
  }

  /** Where each item of a table's list is. A text is a list of bytes. */
  items(table: number, field: number, itemSize: number): number[] {
    const at = this.field(table, field);
    if (at === 0) return [];
    const list = this.follow(at);
    const length = Math.min(
      this.view.getInt32(list, true),
      (this.view.byteLength - list) / itemSize,
    );
    return Array.from({ length }, (_, index) => list + 4 + index * itemSize);
  }
}

/** Where the footer's table is. A stream has none. */
export function footerOf(file: Uint8Array): number | undefined {
  if (String.fromCharCode(...file.subarray(-magic.length)) !== magic) return undefined;
  const buffer = new FlatBuffer(file);
  const end = file.length - magic.length - 4;
  return buffer.follow(end - buffer.view.getInt32(end, true));
}

/** For bytes that Flechette has failed on. If a valid type is the cause, refuses it by its column. */
export function refuseUndecodableTypes(bytes: Uint8Array): void {
  const buffer = new FlatBuffer(bytes);
  const fieldsIn = (table: number, field: number): number[] =>
    buffer.items(table, field, 4).map((at) => buffer.follow(at));
  // The numbers are those of the fields in Arrow's Schema.fbs, File.fbs and Message.fbs.
  const check = (field: number): void => {
    const [typeId, type] = [bytes[buffer.field(field, 2)], buffer.follow(buffer.field(field, 3))];
    if (typeId === Type.Int && buffer.integer(type, 0) === 128) throw new UnreadableType("int128");
    if (typeId === Type.Decimal && buffer.integer(type, 1) < 0) {
      throw negativeScale(buffer.integer(type, 0), buffer.integer(type, 1));
    }
    fieldsIn(field, 5).forEach(check);
  };
  try {
    const footer = footerOf(bytes);
    const schema = footer ? buffer.field(footer, 1) : buffer.field(buffer.follow(8), 2);
    for (const field of fieldsIn(buffer.follow(schema), 1)) {
      const name = Uint8Array.from(buffer.items(field, 0, 1), (at) => bytes[at]);
      inColumn(new TextDecoder().decode(name), () => check(field));
    }
  } catch (error) {
    // Offsets that lead nowhere: the bytes are damaged after all.
    if (!(error instanceof RangeError)) throw error;
  }
}
