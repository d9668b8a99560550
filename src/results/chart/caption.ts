/** The words of a chart: its legend, its note, and a row's numbers. */
import { columnNumberFormat } from "../../values/format/number.ts";
import { formatCount, formatList } from "../../values/plural.ts";
import { seriesColor } from "../figure/colors.ts";
import type { LegendItem, SeriesLook, Tooltip } from "../figure/figure.ts";
import type { ChartData, ChartRow, SeriesChoice } from "./chart-kind.ts";

export function colorLegend(labels: string[], shape: SeriesLook["shape"]): LegendItem[] {
  return labels.map((label, i) => ({ label, shape, color: seriesColor(i) }));
}

/** Panels have names, so they need no colours to tell them apart. */
export function colorOfSeries({ inPanels }: SeriesChoice, index: number): string {
  return seriesColor(inPanels ? 0 : index);
}

export function panelNames({ inPanels, shown }: SeriesChoice): string[] {
  return inPanels ? shown.map(({ name }) => name) : [];
}

export function legendOfSeries(series: SeriesChoice, shape: SeriesLook["shape"]): LegendItem[] {
  const needsOne = series.keys.length > 0 && !series.inPanels;
  return colorLegend(needsOne ? series.shown.map(({ name }) => name) : [], shape);
}

/** A single measure needs no legend, as the axis names it. */
export function measureLegend({ measures }: ChartData, shape: SeriesLook["shape"]): LegendItem[] {
  return colorLegend(measures.length > 1 ? measures.map(({ label }) => label) : [], shape);
}

/** Everything that the chart only estimates or leaves out, with a kind's own remarks. */
export function noteOf(data: ChartData, remarks: string[] = []): string {
  const { measures, rows, omissions } = data;
  const notes = [...estimateNotes(data), ...remarks, ...omissions];
  if (rows.some(({ values }) => values.includes(Infinity) || values.includes(-Infinity))) {
    notes.push("Infinite values are drawn at the edge.");
  }
  if (measures[0].label === "item 1") notes.push("Enter the percentiles that the lists hold.");
  return notes.join(" ");
}

export function emptyNote({ omissions }: ChartData): string {
  return ["There is nothing to draw.", ...omissions].join(" ");
}

/** A sentence for the measures that are estimates throughout, and one for those that partly are. */
function estimateNotes({ measures, rows }: ChartData): string[] {
  const labelsByScope = new Map<string, string[]>();
  for (const [index, { label }] of measures.entries()) {
    const drawn = rows.filter(({ values }) => values[index] !== null);
    const count = drawn.filter(({ estimated }) => estimated[index]).length;
    const scope =
      count < drawn.length ? ` in ${formatCount(count, "group")}, and exact in the rest` : "";
    if (count > 0) labelsByScope.set(scope, [...(labelsByScope.get(scope) ?? []), label]);
  }
  return [...labelsByScope].map(
    ([scope, labels]) =>
      `${formatList(labels)} ${labels.length > 1 ? "are estimates" : "is an estimate"}${scope}.`,
  );
}

/** A row's numbers, for a tooltip and for screen readers. Percentiles are rounded alike. */
export function linesOf(data: ChartData, { values, estimated }: ChartRow): Tooltip["lines"] {
  const rowFormat = data.arePercentiles && columnNumberFormat(values.filter((v) => v !== null));
  return data.measures.map(({ label }, index) => {
    const value = values[index];
    if (value === null) return { label, value: "NULL" };
    const text = (rowFormat || columnNumberFormat([value]))(value);
    return {
      label,
      value: `${estimated[index] ? "≈ " : ""}${text}${data.unit === "%" ? "%" : ""}`,
    };
  });
}
