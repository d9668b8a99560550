import { release } from "./release.ts";

/** Appends values to bytes that grow as needed. */
export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(64);
  private view = new DataView(this.bytes.buffer);

  byte(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
  }

  /** A whole number from 0 to 2^32 - 1, seven bits to a byte. */
  size(value: number): void {
    for (; value > 127; value >>>= 7) this.byte(value | 128);
    this.byte(value);
  }

  int(value: number): void {
    const at = this.reserve(4);
    this.view.setInt32(at, value);
  }

  double(value: number): void {
    const at = this.reserve(8);
    this.view.setFloat64(at, value);
  }

  /** By UTF-16 code unit, so that even half of a surrogate pair comes back as it was. */
  text(value: string): void {
    this.size(value.length);
    for (let i = 0; i < value.length; i++) this.size(value.charCodeAt(i));
  }

  blob(value: Uint8Array): void {
    this.size(value.length);
    const at = this.reserve(value.length);
    this.bytes.set(value, at);
  }

  /** A copy of what was written, in an ArrayBuffer of its own. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  /** With no copy, so its ArrayBuffer may be longer. Nothing more may be written. */
  finishInPlace(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      const grown = new Uint8Array(Math.max(this.length, 2 * this.bytes.length));
      grown.set(this.bytes);
      if (this.bytes.length >= 2 ** 20) release([this.bytes.buffer]);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return at;
  }
}

/** Reads back what a `ByteWriter` wrote. */
export class ByteReader {
  private at = 0;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get done(): boolean {
    return this.at === this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.take(1)];
  }

  size(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  int(): number {
    return this.view.getInt32(this.take(4));
  }

  double(): number {
    return this.view.getFloat64(this.take(8));
  }

  text(): string {
    let text = "";
    for (let left = this.size(); left > 0; left--) text += String.fromCharCode(this.size());
    return text;
  }

  /** A copy, so that its `buffer` holds these bytes and no others. */
  blob(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.blobInPlace());
  }

  /** With no copy, for bytes that are read and let go. */
  blobInPlace(): Uint8Array {
    const start = this.take(this.size());
    return this.bytes.subarray(start, this.at);
  }

  private take(count: number): number {
    const at = this.at;
    this.at += count;
    if (this.at > this.bytes.length) throw new Error("The encoded value is cut short.");
    return at;
  }
}
