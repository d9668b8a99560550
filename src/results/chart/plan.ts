import { isTemporal } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Figure } from "../figure/figure.ts";
import type { Roles } from "../roles.ts";
import type { ChartData, ChartRequest, ChartView, TimeRange } from "./chart-kind.ts";
import { type ColumnChoice, shapeOf } from "./columns.ts";
import { loadChartKinds, type NamedChartKind } from "./kinds.ts";
import { missingKeys } from "./missing-keys.ts";
import type { ChartSettings } from "./settings.ts";
import { shownStoredTime } from "./time-places.ts";

/** What a chart draws, with every guess made. */
export interface ChartPlan {
  kind: NamedChartKind;
  keys: ColumnChoice;
  values: ColumnChoice;
  /** All the kinds that fit these columns. */
  fitting: NamedChartKind[];
}

export interface LoadedChart {
  /** Every kind, so that another choice can be planned without waiting. */
  kinds: NamedChartKind[];
  /** The keys that the rows added to the guess. */
  extraKeys: string[];
  plan: ChartPlan;
  data: ChartData;
}

/** The chart for a result, or nothing if no kind fits it. */
export function planChart(
  kinds: NamedChartKind[],
  table: TableInfo,
  settings: ChartSettings,
  roles?: Roles,
  extraKeys?: string[],
): ChartPlan | undefined {
  const shape = shapeOf(table, settings, roles, extraKeys);
  const plans = kinds.flatMap((kind) => {
    const [keys, values] = [kind.keys(shape), kind.values(shape)];
    return keys && values ? { kind, keys, values } : [];
  });
  const plan =
    plans.find(({ kind }) => kind.name === settings.kind) ??
    plans.find(({ kind }) => kind.isBestGuess(shape)) ??
    plans.at(0);
  return plan && { ...plan, fitting: plans.map(({ kind }) => kind) };
}

/** Plans a result's chart and reads its rows. `plan.kind.figure` then makes the figure. */
export async function loadChart(
  source: Omit<ChartRequest, "keys" | "values"> & { settings: ChartSettings },
): Promise<LoadedChart | undefined> {
  const { engine, table, settings, roles } = source;
  const kinds = await loadChartKinds();
  const shape = shapeOf(table, settings, roles);
  const extraKeys = roles || shape.keysAreChosen ? [] : await missingKeys(engine, table, shape);
  const plan = planChart(kinds, table, settings, roles, extraKeys);
  if (!plan) return undefined;
  const request = { ...source, keys: plan.keys.chosen, values: plan.values.chosen };
  return { kinds, extraKeys, plan, data: await plan.kind.load(request) };
}

/** A loaded chart as the screen and the report draw it. A Group by cell's is named for what it draws. */
export function chartFigure(chart: LoadedChart, view: ChartView, roles?: Roles): Figure {
  const title = roles ? groupsTitle(chart, roles) : view.title;
  return chart.plan.kind.figure(chart.data, { ...view, title });
}

/** "Zoomed in from …", or nothing if the chart has no times or shows them all. */
export function describeZoom({ data }: LoadedChart, zoom: TimeRange | undefined): string {
  const time = data.keys.find(isTemporal);
  if (!zoom || !time) return "";
  const [from, to] = [zoom.from, zoom.to].map((text) => shownStoredTime(text, time));
  return `Zoomed in from ${from} to ${to}.`;
}

/** Such as "ms by route" for percentiles, or "row_count by route". */
function groupsTitle({ plan, data }: LoadedChart, roles: Roles): string {
  const { kind, values } = plan;
  const ofTheValue = [roles.sketch, ...roles.percentiles.map(({ column }) => column)];
  const names = values.chosen.map(({ name }) => name);
  const what = names.every((name) => ofTheValue.includes(name)) ? roles.measure : names.join(", ");
  const axis = kind.controls.includes("markers") ? data.keys.slice(0, 1) : [];
  const keys = kind.drawsDistribution
    ? [...axis, ...data.series!.keys].map(({ name }) => name)
    : roles.keys;
  return keys.length > 0 ? `${what} by ${keys.join(", ")}` : what;
}
