import { Parser } from "saxen";

/** Gives an attribute by its name without a prefix. */
export type Attributes = (name: string) => string | undefined;

export interface XmlListener {
  open(tag: string, attributes: Attributes): void;
  /** `text` is all that stood between the last opening tag and this closing one. */
  close?(tag: string, text: string): void;
}

const pieceSize = 1 << 24;

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

const entities: Partial<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};

/** Saxen's own decoder cuts a character above U+FFFF to its lower 16 bits. */
function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name = "") =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name.toLowerCase()] ?? whole),
  );
}

/** Parses XML that arrives in pieces. Writers differ in their prefixes, so those are dropped. */
export function xmlParser(listener: XmlListener): (bytes: Uint8Array, last: boolean) => void {
  const [parser, decoder] = [new Parser(), new TextDecoder()];
  let text = "";
  parser.on("openTag", (tag, getAttributes) => {
    text = "";
    listener.open(withoutPrefix(tag), (name) => {
      const all = getAttributes();
      const value = all[name] ?? (name === "id" ? prefixed(all, name) : undefined);
      return value && decode(value);
    });
  });
  parser.on("text", (piece) => (text += decode(piece)));
  parser.on("cdata", (piece) => (text += piece));
  parser.on("closeTag", (tag) => listener.close?.(withoutPrefix(tag), text));
  return (bytes, last) => {
    parser.write(decoder.decode(bytes, { stream: !last }));
    if (last) parser.end();
  };
}

function prefixed(attributes: Record<string, string>, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => withoutPrefix(key) === name)?.[1];
}

export function parseXml(bytes: Uint8Array | undefined, listener: XmlListener): void {
  const parse = xmlParser(listener);
  // In pieces, since a part may be longer than the longest string.
  for (let start = 0; bytes && start < bytes.length; start += pieceSize) {
    parse(bytes.subarray(start, start + pieceSize), start + pieceSize >= bytes.length);
  }
}

/** Gathers a string's runs, without the pronunciation hints that Japanese text carries. */
export class RichText implements XmlListener {
  #text = "";
  #inHint = false;

  open(tag: string): void {
    if (tag === "rPh") this.#inHint = true;
  }

  close(tag: string, text: string): void {
    if (tag === "rPh") this.#inHint = false;
    else if (tag === "t" && !this.#inHint) this.#text += text;
  }

  /** The text since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return unescapeText(text);
  }
}

/** A workbook writes a control character as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
