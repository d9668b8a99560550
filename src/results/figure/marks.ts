/** Makes marks. Each returns plain data. */
import { colors } from "./colors.ts";
import type { Box, Mark, Paint, Point, SeriesLook, TextLook } from "./figure.ts";

export function linesMark(runs: Point[][], paint: Paint): Mark {
  return { shape: "lines", runs, ...paint };
}

export function dotsMark(points: Point[], radius: number, paint: Paint): Mark {
  return { shape: "dots", points, radius, ...paint };
}

/** A rectangle between two x, in either order, whose middle is at `y`. */
export function barMark(from: number, to: number, y: number, height: number, paint: Paint): Mark {
  const [x, width] = [Math.min(from, to), Math.abs(to - from)];
  return { shape: "rect", x, y: y - height / 2, width, height, ...paint };
}

/** The box that has two points at opposite corners. */
export function boxBetween([x1, y1]: Point, [x2, y2]: Point): Box {
  const [x, y] = [Math.min(x1, x2), Math.min(y1, y2)];
  return { x, y, width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  const [right, bottom] = [x + width, y + height].map((end) => Math.round(end * 10) / 10);
  return [...horizontalRun(y, x, right), ...horizontalRun(bottom, right, x)];
}

export function textMark(text: string, [x, y]: Point, look: TextLook = {}): Mark {
  return { shape: "text", text, x, y, ...look };
}

export function verticalRun(x: number, from: number, to: number): Point[] {
  return [from, to].map((y) => [x, y]);
}

export function horizontalRun(y: number, from: number, to: number): Point[] {
  return [from, to].map((x) => [x, y]);
}

/** A dot with an outline that sets it off from the marks behind it. */
export function pointerDot(point: Point, fill: string = colors.text): Mark {
  return dotsMark([point], 4, { fill, stroke: colors.surface });
}

/** The sample of a series in a legend: 16 by 14 pixels, around its centre. */
export function swatchMark(look: SeriesLook, [x, y]: Point): Mark {
  const { shape, color, opacity, thickness = 10 } = look;
  const paint = { fill: color, opacity };
  if (shape === "band") return barMark(x - 8, x + 8, y, thickness, { ...paint, rx: 1.5 });
  if (shape === "tick") return barMark(x - 1.25, x + 1.25, y, 14, { ...paint, rx: 1 });
  if (shape === "dot") return dotsMark([[x, y]], 3.5, paint);
  const strokeDasharray = shape === "dashed" ? "4 2" : undefined;
  return linesMark([horizontalRun(y, x - 8, x + 8)], {
    stroke: color,
    strokeWidth: 2,
    strokeDasharray,
  });
}
