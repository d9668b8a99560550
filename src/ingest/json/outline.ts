import { textOf } from "../cells/grid.ts";
import {
  closeBrace,
  closeBracket,
  type JsonScanner,
  openBrace,
  openBracket,
  type Place,
  quote,
} from "./scanner.ts";

/** An object's members or an array's items. Those of an array have their index as key. */
export type Parts = Map<string, Place>;

/** Looks at the parts of JSON that is known to be whole. */
export class Outline {
  readonly root: Place;

  constructor(readonly scanner: JsonScanner) {
    this.root = scanner.place;
  }

  byteAt({ at }: Place): number {
    return this.scanner.bytes[at];
  }

  isNested(place: Place): boolean {
    return this.byteAt(place) === openBrace || this.byteAt(place) === openBracket;
  }

  partsAt(place: Place): Parts {
    const { scanner } = this;
    const parts: Parts = new Map();
    if (!this.isNested(place)) return parts;
    const close = this.byteAt(place) === openBrace ? closeBrace : closeBracket;
    scanner.moveTo(place);
    for (let more = scanner.enter(close); more; more = scanner.next(close)) {
      const key = close === closeBrace ? scanner.keyText() : String(parts.size);
      scanner.peek();
      parts.set(key, scanner.place);
      scanner.skipValue();
    }
    return parts;
  }

  stringsAt(place: Place): string[] | undefined {
    const items = [...this.partsAt(place).values()];
    if (items.length === 0 || items.some((item) => this.byteAt(item) !== quote)) return undefined;
    return items.map((item) => this.textAt(item)!);
  }

  /** The place at the end of these keys, where an array's item has its index as key. */
  find(from: Place | undefined, ...keys: string[]): Place | undefined {
    return keys.reduce((place, key) => place && this.#part(place, key), from);
  }

  /** Scans no further than to that part. */
  #part(place: Place, wanted: string): Place | undefined {
    const { scanner } = this;
    if (!this.isNested(place)) return undefined;
    const close = this.byteAt(place) === openBrace ? closeBrace : closeBracket;
    scanner.moveTo(place);
    for (let more = scanner.enter(close), index = 0; more; more = scanner.next(close), index++) {
      const key = close === closeBrace ? scanner.keyText() : String(index);
      scanner.peek();
      if (key === wanted) return scanner.place;
      scanner.skipValue();
    }
    return undefined;
  }

  /** None if there is no array there. */
  itemsAt(place: Place | undefined): Place[] {
    return place && this.byteAt(place) === openBracket ? [...this.partsAt(place).values()] : [];
  }

  /** A string's text, and any other value as it is written. Undefined for null. */
  textAt(place: Place | undefined): string | undefined {
    if (!place) return undefined;
    const { scanner } = this;
    scanner.moveTo(place);
    scanner.skipValue();
    const written = textOf(scanner.bytes, place.at, scanner.at);
    if (this.byteAt(place) === quote) return JSON.parse(written) as string;
    return written === "null" ? undefined : written;
  }
}
