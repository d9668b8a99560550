import type { ReadContext } from "../context.ts";
import { info, quoted, warning } from "../notices.ts";
import type { ImportNotice } from "../request.ts";
import { type Bytes, concat } from "./blocks.ts";
import {
  decodeLegacy,
  decoderFor,
  foreignWords,
  markedEncoding,
  rankEncodings,
} from "./encoding.ts";
import { chunksOf } from "./source.ts";

const encoder = new TextEncoder();
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
const replacement = "\ufffd";

/**
 * The file as valid UTF-8 with no byte-order mark. An unmarked file's encoding stays open while it
 * is ASCII, so a first accent on line one million still counts.
 */
export async function* utf8Chunks(context: ReadContext): AsyncGenerator<Bytes> {
  const { options, detected, notices } = context;
  let decoder: TextDecoder | undefined;
  let [first, warned] = [true, false];
  detected.encoding = "utf-8";

  for await (let chunk of wholeCharacters(chunksOf(context.source))) {
    if (first) {
      const encoding = options.encoding ?? markedEncoding(chunk);
      if (encoding) decoder = decoderFor(encoding);
      if (chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
      first = false;
    }
    const form = !decoder || decoder.encoding === "utf-8" ? formOf(chunk) : "other";
    if (form !== "other") {
      if (form === "utf-8") decoder ??= decoderFor(form);
      yield chunk;
      continue;
    }
    if (!decoder) {
      const ranked = isMostlyUtf8(chunk) ? ["utf-8"] : rankEncodings(chunk);
      decoder = decoderFor(ranked[0]);
      if (ranked.length > 1) notices.push(guessNotice(chunk, ranked));
    }
    const encoding = (detected.encoding = decoder.encoding);
    const text =
      encoding === "utf-8" ? lenient.decode(chunk) : decoder.decode(chunk, { stream: true });
    if (!warned && text.includes(replacement)) {
      notices.push(spoiledNotice(text, encoding));
      warned = true;
    }
    yield encoder.encode(text);
  }
}

/** Moves the end of each chunk back to just after an ASCII byte or before a UTF-8 lead byte. */
async function* wholeCharacters(chunks: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
  let held: Bytes | undefined;
  for await (const chunk of chunks) {
    if (!held || held.length < 1024) {
      held = held ? concat([held, chunk]) : chunk;
      continue;
    }
    let end = held.length;
    while (end > held.length - 4 && held[end - 1] >= 0x80) if (held[--end] >= 0xc0) break;
    yield held.subarray(0, end);
    held = end < held.length ? concat([held.subarray(end), chunk]) : chunk;
  }
  if (held) yield held;
}

/** Checks bytes against table 3-7 of the Unicode Standard. A decoder would make a string of them. */
function formOf(bytes: Uint8Array): "ascii" | "utf-8" | "other" {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let ascii = true;
  for (let at = 0; at < bytes.length;) {
    while (at + 4 < bytes.length && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
    const lead = bytes[at++];
    if (lead < 0x80) continue;
    ascii = false;
    const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || bytes[at] < least || bytes[at] > most) return "other";
    for (let more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; more > 0; more--) {
      if ((bytes[at++] & 0xc0) !== 0x80) return "other";
    }
  }
  return ascii ? "ascii" : "utf-8";
}

/** Legacy text makes a valid sequence now and then, but never most of the time. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = lenient.decode(bytes);
  const invalid = text.split(replacement).length - 1;
  return text.replace(/[\p{ASCII}\ufffd]+/gu, "").length > 3 * invalid;
}

function guessNotice(bytes: Uint8Array, [encoding, ...others]: string[]): ImportNotice {
  const [word = new Uint8Array()] = foreignWords(bytes);
  const sample = (label: string): string => quoted(decodeLegacy(word, label));
  const alternatives = others
    .filter((other) => !/[\ufffd\p{Co}]/u.test(sample(other)) && sample(other) !== sample(encoding))
    .slice(0, 2)
    .map((other) => ({
      label: `Read as ${other}: ${sample(other)}`,
      options: { encoding: other },
    }));
  return info(
    `The file is not UTF-8 and does not name its encoding. It was read as ${encoding}, ` +
      `which gives ${sample(encoding)}. If that looks wrong, choose another encoding.`,
    ...alternatives,
  );
}

function spoiledNotice(text: string, encoding: string): ImportNotice {
  const at = text.indexOf(replacement);
  const around = text.slice(Math.max(0, at - 20), at + 20).split(/[\r\n]/);
  const sample = around.find((line) => line.includes(replacement)) ?? "";
  const other = encoding === "utf-8" ? "windows-1252" : "utf-8";
  return warning(
    `Some bytes are not ${encoding} and were read as ${replacement}, first in ${quoted(sample)}. ` +
      "The file may mix encodings, or be in another one.",
    { label: `Read as ${other}`, options: { encoding: other } },
  );
}
