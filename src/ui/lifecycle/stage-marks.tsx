import type { CSSProperties, ReactNode } from "react";
import { seriesColor } from "../../results/figure/colors.ts";
import { boxHeight, type Layout, type Point } from "./layout.ts";

export interface PartProps {
  layout: Layout;
  groups: string[];
  now: number;
}

/** Stylesheets read a group's colour from `--group`. */
export function groupStyle(group: number | undefined): CSSProperties {
  return { "--group": group === undefined ? "var(--muted)" : seriesColor(group) } as CSSProperties;
}

/** Stylesheets draw a mark by whether its frame is still to come, current or gone by. */
export function tense(at: number | undefined, now: number): "future" | "present" | "past" {
  if (at === undefined || at < 0 || at > now) return "future";
  return at === now ? "present" : "past";
}

export function curve(from: Point, to: Point): string {
  const middle = (from.x + to.x) / 2;
  return `M${from.x} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
}

/** A rounded box whose left edge has its middle at the point. */
export function Box({ x, y, width }: Point & { width: number }): ReactNode {
  return <rect x={x} y={y - boxHeight / 2} width={width} height={boxHeight} rx={5} />;
}
