import type { TableInfo } from "../../values/rows.ts";
import type { Roles } from "../roles.ts";
import type { ChartData, ChartRequest } from "./chart-kind.ts";
import { type ColumnChoice, shapeOf } from "./columns.ts";
import { loadChartKinds, type NamedChartKind } from "./kinds.ts";
import type { ChartSettings } from "./settings.ts";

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
  plan: ChartPlan;
  data: ChartData;
}

/** The chart for a result, or nothing if no kind fits it. */
export function planChart(
  kinds: NamedChartKind[],
  table: TableInfo,
  settings: ChartSettings,
  roles?: Roles,
): ChartPlan | undefined {
  const shape = shapeOf(table, settings, roles);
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
  const kinds = await loadChartKinds();
  const plan = planChart(kinds, source.table, source.settings, source.roles);
  if (!plan) return undefined;
  const request = { ...source, keys: plan.keys.chosen, values: plan.values.chosen };
  return { kinds, plan, data: await plan.kind.load(request) };
}
