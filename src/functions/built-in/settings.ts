import type { SqlFunction } from "../../aggregate/call.ts";
import { type Encoder, Encoders } from "../../aggregate/encoders.ts";
import { show } from "../../aggregate/show.ts";
import { TDigest } from "../../sketch/tdigest/tdigest.ts";

// The arguments that say how to aggregate rather than what: a quantile, a compression.

/** One quantile, or a list of them for a list of answers. */
export type Quantiles = number | number[];

export function checkQuantiles(q: unknown): Quantiles {
  for (const each of Array.isArray(q) ? q : [q]) {
    if (typeof each === "number" && each >= 0 && each <= 1) continue;
    const given = each === null ? "NULL" : show(each);
    throw new RangeError(`A percentile must be from 0 to 1, not ${given}. Write p90 as 0.9.`);
  }
  return q as Quantiles;
}

export function atQuantiles(q: Quantiles, valueAt: (q: number) => number): number | number[] {
  return Array.isArray(q) ? q.map((each) => valueAt(each)) : valueAt(q);
}

/** Checks a constant `q`, which then tells whether the result is a number or a list. */
export function planQuantiles([, q]: unknown[]): Encoder<unknown> | undefined {
  if (q === undefined) return undefined;
  return Array.isArray(checkQuantiles(q)) ? Encoders.array(Encoders.double) : Encoders.double;
}

export function planCompression([, compression]: unknown[]): undefined {
  if (compression !== undefined) new TDigest(compression as number);
}

/** The digest, or in place of an empty one a new digest of this compression. */
export function withCompression(digest: TDigest, compression: number): TDigest {
  if (digest.compression === compression) return digest;
  if (digest.count === 0) return new TDigest(compression);
  throw varies("compression", digest.compression, compression);
}

export function varies(setting: string, one: unknown, other: unknown): Error {
  return new Error(
    `The ${setting} must be the same for all rows of a group, but is both ${show(one)} and ${show(other)}.`,
  );
}

export function planned<Fn>(
  fn: Fn,
  plan: SqlFunction["plan"],
  discard?: (buffer: never) => void,
): Fn {
  return { ...fn, plan, discard };
}
