import { fitText } from "../../../results/figure/text-width.ts";
import { columnNumberFormat, formatNumber } from "../../../values/format/number.ts";
import { formatCount } from "../../../values/plural.ts";
import { seriesColor } from "../../charts/chart-style.ts";
import type { TooltipLine } from "../../charts/chart-tooltip.tsx";
import type { LegendItem } from "../../charts/swatch.tsx";
import { bandsOf } from "./bands.ts";
import { leadOf, type ChartData, type ChartRow } from "./chart-data.ts";
import { runsAlong, showsPercentiles } from "./plan.ts";
import { groupsOf } from "./series-plot.ts";

const inWords = new Intl.ListFormat("en-GB");

/** What each mark and colour means. `focus` is the line whose bands are drawn. */
export function legendOf(data: ChartData, focus = 0): LegendItem[] {
  const { kind, measures } = data;
  const groups = runsAlong(kind) && data.keys.length > 1 ? groupsOf(data).names : undefined;
  const shape = kind === "bars" ? "band" : kind === "points" ? "dot" : "line";
  const coloured = (groups ?? measures.map(({ label }) => label)).map(
    (label, index): LegendItem => ({
      label: fitText(label, 240),
      shape,
      color: seriesColor(index),
    }),
  );
  if (!showsPercentiles(kind)) return groups || measures.length > 1 ? coloured : [];

  const { label, q } = measures[leadOf(data)];
  const name = q === 0.5 && label === "p50" ? "median (p50)" : label;
  const color = seriesColor(focus);
  const middle: LegendItem =
    kind === "intervals"
      ? { label: name, shape: "tick", color: "var(--text)" }
      : { label: name, shape: "line", color };
  const bands = bandsOf(data).map(({ label, opacity, thickness }): LegendItem => {
    return { label, opacity, color, shape: "band", thickness: kind === "bands" ? 10 : thickness };
  });
  return [...(groups ? coloured : [middle]), ...bands];
}

/** Everything that the chart leaves out or only estimates, in sentences. */
export function noteOf(data: ChartData, focus = 0): string {
  const { kind, keys, measures, rows, total, groupCount = 0, unplaced = 0 } = data;
  const lead = measures[leadOf(data)].label;
  const notes: string[] = [];
  const estimates = measures.filter(({ estimate }) => estimate).map(({ label }) => label);
  if (estimates.length === 1) notes.push(`${estimates[0]} is an estimate.`);
  if (estimates.length > 1) notes.push(`${inWords.format(estimates)} are estimates.`);

  if (!runsAlong(kind) && rows.length < total) {
    const which = {
      largest: `those with the highest ${lead}`,
      smallest: `those with the lowest ${lead}`,
      tail: `those with the highest ${measures.at(-1)!.label}`,
      size: "those with the most rows",
      key: "the first by name",
      result: "the first in the result",
    }[data.order];
    notes.push(`Showing ${rows.length} of ${formatCount(total, "group")}: ${which}.`);
  }
  if (runsAlong(kind)) {
    const { names } = groupsOf(data);
    if (kind === "bands" && keys.length > 1 && names.length > 0) {
      notes.push(`Lines are ${lead}; the bands are those of ${fitText(names[focus], 240)}.`);
    }
    if (names.length < groupCount) {
      const count = formatNumber(groupCount);
      notes.push(`Showing ${names.length} of ${count} series: those with the most points.`);
    }
    if (rows.length < total) {
      const how = kind === "points" ? "an even sample" : "the highest and lowest of each stretch";
      notes.push(`Showing ${formatNumber(rows.length)} of ${formatCount(total, "point")}: ${how}.`);
    }
    if (unplaced > 0) {
      notes.push(`Not shown: ${formatCount(unplaced, "row")} with no finite ${keys[0].name}.`);
    }
  }
  if (rows.some(({ values }) => values.some((v) => v === Infinity || v === -Infinity))) {
    notes.push("Infinite values are drawn at the edge.");
  }
  if (measures[0].label === "item 1") notes.push("Enter the percentiles that the lists hold.");
  return notes.join(" ");
}

/** A row's numbers in words, for a tooltip and for screen readers. */
export function linesOf(data: ChartData, { values }: ChartRow): TooltipLine[] {
  const numbers = values.filter((value) => value !== null);
  return data.measures.map(({ label, estimate }, index) => {
    const value = values[index];
    if (value === null) return { label, value: "NULL" };
    const format = columnNumberFormat(showsPercentiles(data.kind) ? numbers : [value]);
    return {
      label,
      value: `${estimate ? "≈ " : ""}${format(value)}${data.unit === "%" ? "%" : ""}`,
    };
  });
}
