import type { Engine } from "../../engine/engine.ts";
import type { TimeRange } from "../../results/chart/chart-kind.ts";
import { loadChartKinds } from "../../results/chart/kinds.ts";
import type { ChartSettings } from "../../results/chart/settings.ts";
import { dayLength, placesOfRange, shownPlace } from "../../results/chart/time-places.ts";
import type { Filter } from "../../results/filters.ts";
import { isTemporal } from "../../values/columns.ts";
import { describeGroups, type GroupByOutput } from "../cells/group-by.ts";
import { isTimeKey, queryKey } from "../group-by/keys.ts";
import type { GroupByCell } from "../group-by/settings.ts";
import { suggestKeys } from "../group-by/suggest-key.ts";

type Groups = NonNullable<GroupByOutput>;

/**
 * The groups that a Group by cell's chart draws, where those are not the cell's result: finer buckets
 * under a zoom, and no rolling window under a distribution, which would count values more than once.
 * They are stored under `name`, which the caller drops. The cell's own result stays as it is.
 */
export async function chartedGroups(
  engine: Engine,
  output: Groups,
  { kind, zoom }: Pick<ChartSettings, "kind" | "zoom">,
  name: string,
): Promise<Groups | undefined> {
  const rolls = output.query.keys.some(({ window }) => window);
  const unrolls =
    rolls && (await loadChartKinds()).some((it) => it.name === kind && it.drawsDistribution);
  // A window is counted in buckets, so finer ones would change what it means.
  const finer = zoom && (!rolls || unrolls) ? await finerBuckets(engine, output, zoom) : undefined;
  if (!finer && !unrolls) return undefined;
  const varied = (await output.vary({ ...finer, window: undefined, name }))!;
  const { cell, source, query } = varied;
  // The filters that stand for the zoom are no part of what the user asked for.
  const own = { ...cell, filters: output.cell.filters };
  return { ...varied, cell: own, scope: describeGroups(own, source, query) };
}

async function finerBuckets(
  engine: Engine,
  { cell, source, query }: Groups,
  zoom: TimeRange,
): Promise<Partial<GroupByCell> | undefined> {
  const key = query.keys.find((it) => isTemporal(it.source));
  if (!key || !isTimeKey(key)) return undefined;
  const [from, to] = placesOfRange(zoom, key.source);
  const within = (margin: number): Filter[] => [
    ...cell.filters,
    { column: key.source.name, test: ">=", value: shownPlace(from - margin, key.source) },
    { column: key.source.name, test: "<", value: shownPlace(to + margin, key.source) },
  ];
  const [fitted] = await suggestKeys(engine, source, [key.source], within(0));
  const { width = Infinity } = queryKey(fitted, source);
  if (width >= key.width) return undefined;
  return {
    keys: cell.keys.map((each, index) => (query.keys[index] === key ? fitted : each)),
    // With a margin, the buckets at both ends are whole.
    filters: within(width < dayLength ? 2 * width : 2 * Math.ceil(width / dayLength) * dayLength),
  };
}
