import type { BoundCall, Results } from "../../aggregate/call.ts";
import { failed } from "../../aggregate/failure.ts";
import { frameRowsOf, type Frames } from "../../aggregate/frames/frame-rows.ts";
import { writerFor } from "../../aggregate/merge.ts";
import { pulse } from "../../aggregate/pulse.ts";
import { sketchKinds } from "../../sketch/kinds.ts";
import {
  atQuantiles,
  interpolatedPercentile,
  nearestRankPercentile,
  type Quantiles,
  type Ranked,
} from "../../sketch/quantiles.ts";
import { RankedRows } from "../../sketch/ranked-rows.ts";
import { builtInFunctions } from "./all.ts";
import { checkTotalWeight, checkWeight } from "./weights.ts";

/** How a call is a quantile of its first argument. */
interface QuantileCall {
  q: Quantiles;
  rule(values: Ranked, q: number): number;
  /** Its third argument, if it has one, is a weight. */
  isWeighted?: true;
  skipsNaN?: true;
}

function asQuantileCall({ fn, args: [, setting], quantiles }: BoundCall): QuantileCall | undefined {
  if (setting && !("constant" in setting)) return undefined;
  const is = (name: string): boolean => fn === builtInFunctions[name];
  const q = setting?.constant as Quantiles;
  const rule = interpolatedPercentile;
  if (is("percentile")) return { q, rule, isWeighted: true };
  if (is("percentile_approx")) return { q, rule: nearestRankPercentile };
  if (is("tdigest_median")) return { q: 0.5, rule, skipsNaN: true };
  if (quantiles === undefined || !sketchKinds.some(({ name }) => is(`${name}_build`)))
    return undefined;
  return { q: quantiles, rule, isWeighted: true, skipsNaN: true };
}

/**
 * Exact answers for a call that only asks for quantiles of each frame's values; undefined for any
 * other. A window holds all its rows anyway, so a sketch would save no memory. And merging buffers
 * that grow with the frame would make a long frame cost many times what a short one does.
 */
export function frameQuantiles(call: BoundCall, frames: Frames): Results | undefined {
  const asked = asQuantileCall(call);
  if (!asked) return undefined;
  const { count, spans, argumentsOf } = frameRowsOf(call, frames);
  const writer = writerFor({ ...call, fn: { ...call.fn, approximate: false } });
  try {
    const [values, weights] = [new Float64Array(count), new Float64Array(count)];
    for (let row = 0; row < count; row++) {
      const [x, , third = 1] = argumentsOf(row);
      // The function refuses this in its own words.
      if (typeof x !== "number") return undefined;
      const weight = asked.isWeighted ? checkWeight(third) : 1;
      values[row] = x;
      weights[row] = asked.skipsNaN && Number.isNaN(x) ? 0 : weight;
    }

    const chosen = new RankedRows(values, weights);
    const valueAt = (q: number): number => asked.rule(chosen, q);
    for (let row = 0; row < frames.batch.length; row++) {
      pulse.beat();
      // Rows leave before others enter, so no sum in between is too large to be exact.
      for (const span of row > 0 ? spans : []) {
        changeDifference(chosen, span, row - 1, row, -1);
      }
      for (const span of spans) changeDifference(chosen, span, row, row - 1, 1);
      const isEmpty = checkTotalWeight(chosen.count) === 0;
      writer.push(isEmpty ? null : atQuantiles(asked.q, valueAt), undefined);
    }
  } catch (thrown) {
    throw failed(call, "reduce", thrown);
  }
  return writer.finish();
}

/** Adds or removes the rows that are in the span of `row`, and not in that of `other`. */
function changeDifference(
  chosen: RankedRows,
  { starts, ends }: Frames["spans"][number],
  row: number,
  other: number,
  sign: 1 | -1,
): void {
  if (other < 0 || starts[other] >= ends[other]) return chosen.change(starts[row], ends[row], sign);
  chosen.change(starts[row], Math.min(ends[row], starts[other]), sign);
  chosen.change(Math.max(starts[row], ends[other]), ends[row], sign);
}
