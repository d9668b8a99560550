/** Counts the values in each bin: DuckDB does for plain numbers, and sketches are asked for their ranks. */
import { clamp } from "../../../values/clamp.ts";
import { formatNumber } from "../../../values/format/number.ts";
import { builtInsOnly } from "../../../engine/engine.ts";
import { centroidsOf } from "../../../sketch/inspect.ts";
import type { Sketch } from "../../../sketch/sketch.ts";
import { formatCount } from "../../../values/plural.ts";
import { numberText } from "../../filters.ts";
import type { ChartRequest } from "../chart-kind.ts";
import { type Bins, binsFor, type ValueRange } from "./bin-edges.ts";
import { type DistributionData, type DistributionSource, mergedSketches } from "./source.ts";

/** The histogram of one series in one part, such as a stretch of time. */
export interface Tally {
  series: number;
  part: number;
  counts: number[];
  estimated: boolean;
}

export interface CountedData extends DistributionData {
  bins: Bins;
  /** None is empty. */
  tallies: Tally[];
}

interface Counted {
  bins: Bins;
  tallies: (Omit<Tally, "part"> & { part: number | null })[];
  /** Also those that no bin holds. */
  total: number;
}

export const sumOf = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);

/** `part` is SQL over the source's rows. Those for which it is NULL are left out. */
export async function loadCounts(
  request: ChartRequest,
  source: DistributionSource,
  binCount: number,
  part = "0",
): Promise<CountedData> {
  const { data } = source;
  const binsOf = (range: ValueRange): Bins =>
    binsFor(holding(range, data.threshold), request.settings.log, binCount);
  const counted = await (source.sketch ? countSketches : countNumbers)(
    request,
    source,
    part,
    binsOf,
  );
  const tallies = counted.tallies.filter(
    (it): it is Tally => it.part !== null && sumOf(it.counts) > 0,
  );

  const omissions = [...data.omissions];
  if (tallies.some(({ estimated }) => estimated)) omissions.unshift("Counts are estimates.");
  const left = counted.total - sumOf(tallies.map(({ counts }) => sumOf(counts)));
  if (left > 0) {
    const lack = `no finite ${data.quantity}${part === "0" ? "" : " or time"}`;
    omissions.push(`Not shown: ${formatCount(left, "row")} with ${lack}.`);
  }
  return { ...data, bins: counted.bins, tallies, omissions };
}

function holding(range: ValueRange, value: number | undefined): ValueRange {
  if (value === undefined) return range;
  const smallest = Math.min(range.smallest, Math.abs(value) || Infinity);
  return { ...range, min: Math.min(range.min, value), max: Math.max(range.max, value), smallest };
}

async function countNumbers(
  { engine }: ChartRequest,
  { rows }: DistributionSource,
  part: string,
  binsOf: (range: ValueRange) => Bins,
): Promise<Counted> {
  const finite = "abs(CAST(v AS DOUBLE)) < 1e300";
  const found = await engine.query(
    `SELECT count(*), min(d), max(d), min(abs(nullif(d, 0))), bool_and(d = trunc(d))
     FROM (SELECT CASE WHEN ${finite} THEN CAST(v AS DOUBLE) END AS d FROM ${rows})`,
    builtInsOnly,
  );
  const [total, min, max, smallest, whole] = found.rows[0].map(Number);
  const bins = binsOf({ min, max, smallest: smallest || Infinity, whole: whole === 1 });

  const cells = await engine.query(
    `SELECT series, ${part}, ${binSql(bins.edges, 0, bins.edges.length - 1)}, count(*)
     FROM ${rows} WHERE ${finite} GROUP BY 1, 2, 3`,
    builtInsOnly,
  );
  const tallies = new Map<string, Counted["tallies"][number]>();
  for (const [series, at, bin, count] of cells.rows as [number, number | null, number, number][]) {
    const key = `${series} ${at}`;
    if (!tallies.has(key))
      tallies.set(key, { series, part: at, counts: bins.edges.slice(1).fill(0), estimated: false });
    tallies.get(key)!.counts[bin] = count;
  }
  return { bins, tallies: [...tallies.values()], total };
}

/** A binary search with the comparisons that a filter makes, so a bin's count is that of its rows. */
function binSql(edges: number[], low: number, high: number): string {
  if (high - low === 1) return String(low);
  const middle = (low + high) >> 1;
  return `CASE WHEN v < ${numberText(edges[middle])} THEN ${binSql(edges, low, middle)} ELSE ${binSql(edges, middle, high)} END`;
}

async function countSketches(
  request: ChartRequest,
  source: DistributionSource,
  part: string,
  binsOf: (range: ValueRange) => Bins,
): Promise<Counted> {
  const merged = await mergedSketches(request, source, part);
  const bins = binsOf(rangeOf(merged.map(({ sketch }) => sketch)));
  const tallies = merged.map(({ sketch, ...place }) => {
    // A rank counts the values at or below its own, and a bin stops short of its upper edge.
    const justBelow = (edge: number): number =>
      edge - (Math.abs(edge) * Number.EPSILON || Number.MIN_VALUE);
    const below = bins.edges.map((edge) => countUpTo(sketch, justBelow(edge)));
    const counts = below.slice(1).map((count, index) => Math.max(0, count - below[index]));
    return { ...place, counts, estimated: !sketch.isExact };
  });
  return { bins, tallies, total: sumOf(merged.map(({ sketch }) => sketch.count)) };
}

/** The least and the greatest value are always counted in their own bins, so no outlier is rounded away. */
function countUpTo(sketch: Sketch, value: number): number {
  if (value < sketch.quantile(0)) return 0;
  if (value >= sketch.quantile(1)) return sketch.count;
  return clamp(Math.round(sketch.cdf(value) * sketch.count), 1, sketch.count - 1);
}

function rangeOf(sketches: Sketch[]): ValueRange {
  const range = { min: Infinity, max: -Infinity, smallest: Infinity, whole: true };
  for (const sketch of sketches) {
    const ends = [0, 1].map((q) => ({ mean: sketch.quantile(q), weight: 1 }));
    for (const { mean, weight } of [...ends, ...centroidsOf(sketch)]) {
      if (!Number.isFinite(mean)) continue;
      range.min = Math.min(range.min, mean);
      range.max = Math.max(range.max, mean);
      range.smallest = Math.min(range.smallest, Math.abs(mean) || Infinity);
      range.whole &&= weight > 1 || Number.isInteger(mean);
    }
  }
  return range.min <= range.max ? range : { ...range, min: 0, max: 0 };
}

/** A bin in words: "100 to under 200". */
export function binName({ bins: { edges }, unit }: CountedData, bin: number): string {
  const [low, high] = [edges[bin], edges[bin + 1]].map((edge) => formatNumber(edge, 13));
  return `${low} to under ${high} ${unit ?? ""}`.trim();
}

export function countText(count: number, { estimated }: Tally): string {
  return `${estimated ? "≈ " : ""}${formatNumber(count)}`;
}
