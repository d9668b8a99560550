/** Labelled lines across a chart: time markers, and a Group by cell's threshold. */
import { isTemporal } from "../../values/columns.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatList } from "../../values/plural.ts";
import { colors } from "../figure/colors.ts";
import type { Box, Mark } from "../figure/figure.ts";
import { horizontalRun, linesMark, textMark, verticalRun } from "../figure/marks.ts";
import { fitText, textWidth } from "../figure/text-width.ts";
import type { ChartData, ChartView, Measured } from "./chart-kind.ts";
import { dayLength, placeOfTime, shownPlace } from "./time-places.ts";

export interface Rule {
  /** A value on the axis. */
  at: number;
  label: string;
  color: string;
}

const laneHeight = 15;
const mostLanes = 3;
const laneCount = (rules: Rule[]): number => Math.min(mostLanes, rules.length);
const dashed = (stroke: string) => ({ stroke, strokeWidth: 1.25, strokeDasharray: "5 3" });

/** The threshold, if there is one. */
export function thresholdRules({ threshold, unit }: Measured): Rule[] {
  if (threshold === undefined) return [];
  const label = `threshold ${formatNumber(threshold, 12)} ${unit ?? ""}`.trim();
  return [{ at: threshold, label, color: colors.danger }];
}

/** The markers among some places on a time axis, and a sentence on those outside them. */
export function markerRules(
  { keys: [key], series }: ChartData,
  { markers = [], width }: ChartView,
  places: number[],
): { rules: Rule[]; remarks: string[] } {
  if (!isTemporal(key)) return { rules: [], remarks: [] };
  const [first, last] = [Math.min(...places), Math.max(...places)];
  const [rules, outside]: [Rule[], string[]] = [[], []];
  for (const marker of markers) {
    const at = placeOfTime(marker.at, key);
    const time = shownPlace(at, key);
    // The axis already names the day.
    const short = last - first < 2 * dayLength ? time.slice(11) || "00:00" : time;
    if (at >= first && at <= last)
      rules.push({
        at,
        label: [marker.label, short].filter(Boolean).join(", "),
        color: colors.text,
      });
    else outside.push(marker.label ? `${marker.label} (${time})` : time);
  }
  rules.sort((a, b) => a.at - b.at);
  const remarks = outside.length > 0 ? [`Marked outside these times: ${formatList(outside)}.`] : [];
  // The note repeats labels that may have been shortened.
  if (rules.length > (series?.inPanels || width < 600 ? 0 : mostLanes))
    remarks.unshift(`Marked: ${rules.map(({ label }) => label).join("; ")}.`);
  return { rules, remarks };
}

/** The room that upright rules need above their area. */
export function headroomFor(rules: Rule[]): number {
  return laneCount(rules) * laneHeight;
}

/** Rules in ascending order, with their labels above the area. Neighbours' labels are on different lines. */
export function uprightRuleMarks(rules: Rule[], area: Box, toX: (at: number) => number): Mark[] {
  const lanes = laneCount(rules);
  const xs = rules.map(({ at }) => toX(at));
  return rules.flatMap(({ label, color }, index) => {
    const [x, lane] = [xs[index], index % lanes];
    const y = area.y - (lanes - lane - 0.5) * laneHeight;
    // A label ends before the next line that reaches as high as it is.
    const right = (xs[index - lane + lanes] ?? area.x + area.width + 16) - x - 8;
    const left = index === 0 ? x - area.x - 4 : lane > 0 ? x - xs[index - 1] - 8 : 0;
    const isLeft = textWidth(label) > right && left > right;
    const text = fitText(label, isLeft ? left : right);
    return [
      linesMark([verticalRun(x, y - 6, area.y + area.height)], dashed(color)),
      textMark(text, [x + (isLeft ? -4 : 4), y], {
        fill: color,
        textAnchor: isLeft ? "end" : "start",
        ...(text !== label && { fullText: label }),
      }),
    ];
  });
}

/** Rules from left to right, each with its label at the start. */
export function levelRuleMarks(rules: Rule[], area: Box, toY: (at: number) => number): Mark[] {
  return rules.flatMap(({ at, label, color }) => {
    const [y, text] = [toY(at), fitText(label, area.width - 8)];
    const middle = y - area.y < 16 ? y + 9 : y - 9;
    return [
      linesMark([horizontalRun(y, area.x, area.x + area.width)], dashed(color)),
      textMark(text, [area.x + 5, middle], { fill: color }),
    ];
  });
}
