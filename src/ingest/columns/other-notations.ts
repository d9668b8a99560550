import { recognizeSketch } from "../../sketch/kinds.ts";
import { textOf } from "../cells/grid.ts";
import { type Notation, Trait } from "./notation.ts";

/** True and false in any letter case. `loosely` adds yes and no, 1 and 0, and their initials. */
export function booleanNotation(loosely: boolean): Notation {
  const words = ["false", "true", ...(loosely ? ["no", "yes", "0", "1", "n", "y", "f", "t"] : [])];
  return {
    family: "boolean",
    read(bytes, start, end, values, row) {
      for (let index = 0; index < words.length; index++) {
        if (!isWord(words[index], bytes, start, end)) continue;
        values[row] = index % 2;
        return Trait.fits;
      }
      return 0;
    },
  };
}

function isWord(lowerCase: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== lowerCase.length) return false;
  for (let at = start; at < end; at++) {
    if ((bytes[at] | 0x20) !== lowerCase.charCodeAt(at - start)) return false;
  }
  return true;
}

/** Eight bytes in base64. No sketch is shorter, while most numbers and words are. */
const shortestSketch = 12;
const base64Pattern = /^[A-Za-z\d+/]{4}[A-Za-z\d+/ \t\r\n\f]*={0,2}$/;

/** The bytes of any kind of sketch, in base64 that may be broken into lines. */
export const sketchNotation: Notation = {
  family: "sketch",
  read(bytes, start, end, values, row) {
    if (end - start < shortestSketch) return 0;
    const text = textOf(bytes, start, end);
    values[row] = 0;
    const isBase64 = base64Pattern.test(text) && text.replace(/\s/g, "").length % 4 === 0;
    return isBase64 && recognizeSketch(fromBase64(text)) ? Trait.fits : 0;
  },
};

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** A JSON array of numbers or of strings. */
export const listNotation: Notation = {
  family: "list",
  read(bytes, start, end, values, row) {
    const items = bytes[start] === "[".charCodeAt(0) && parseList(textOf(bytes, start, end));
    if (!items) return 0;
    let traits: number = Trait.fits;
    for (const item of items) {
      if (typeof item === "string") traits |= Trait.words;
      else if (typeof item === "number") {
        // Parsing has rounded it, so the list stays as it was written.
        if (Math.abs(item) > Number.MAX_SAFE_INTEGER) return 0;
        traits |= Trait.numbers | (Number.isInteger(item) ? 0 : Trait.fraction);
      } else if (item !== null) return 0;
    }
    values[row] = 0;
    return traits;
  },
};

function parseList(text: string): unknown[] | undefined {
  try {
    return JSON.parse(text) as unknown[];
  } catch {
    return undefined;
  }
}
