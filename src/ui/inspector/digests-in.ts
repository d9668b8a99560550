import { isDigest, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { formatValue } from "../../values/format/value.ts";
import type { Value } from "../../values/rows.ts";

export interface DigestPart {
  label: string;
  bytes: Uint8Array;
}

const isBytes = (value: Value): value is Uint8Array => value instanceof Uint8Array;

/**
 * The digests in a list of them, such as `tdigest_partitions(x)` or `list(digest ORDER BY day)`. In
 * a list of structs, such as `list({day, digest})`, the other fields name each one.
 */
export function digestsIn(value: Value): DigestPart[] | undefined {
  if (!Array.isArray(value)) return undefined;
  const parts: DigestPart[] = [];
  for (const [index, item] of value.entries()) {
    if (item === null) continue;
    const fields = typeof item === "object" && !isBytes(item) ? Object.values(item) : [item];
    const [bytes, another] = fields.filter(isBytes);
    if (!bytes || another || (parts.length === 0 && !isDigest(bytes))) return undefined;
    const names = fields.filter((field) => field !== bytes).map(formatValue);
    parts.push({ label: names.join(" · ") || `Digest ${index + 1}`, bytes });
  }
  return parts.length > 0 ? parts : undefined;
}

/** As `tdigest_merge` would merge them. Bytes that are no digest are given back, to be refused. */
export function mergeParts(parts: DigestPart[]): Uint8Array {
  const damaged = parts.find(({ bytes }) => !isDigest(bytes));
  const digests = damaged ? [] : parts.map(({ bytes }) => TDigest.fromBytes(bytes));
  return damaged?.bytes ?? digests.reduce((sum, each) => sum.merge(each), new TDigest()).toBytes();
}
