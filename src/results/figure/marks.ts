/** The marks that all figures have in common: those of axes, legends and highlights. */
import { colors } from "./colors.ts";
import type { Figure, Mark, PlacedAxis, Point, SeriesLook } from "./figure.ts";

/** All that a figure draws, from the back to the front. */
export function marksOf({ axes, marks }: Figure): Mark[] {
  return [...axes.flatMap(gridMarks), ...axes.flatMap(axisMarks), ...marks];
}

function gridMarks({ side, area, ticks, grid, zero }: PlacedAxis): Mark[] {
  const across = (at: number): Point[] =>
    side === "bottom"
      ? verticalRun(at, area.y, area.y + area.height)
      : horizontalRun(at, area.x, area.x + area.width);
  if (!grid) return [];
  return [
    { shape: "lines", runs: ticks.map(({ at }) => across(at)), stroke: colors.line },
    { shape: "lines", runs: zero === undefined ? [] : [across(zero)], stroke: colors.strongLine },
  ];
}

function axisMarks({ side, area, title, ticks, edge }: PlacedAxis): Mark[] {
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  const isBottom = side === "bottom";
  const run = isBottom ? horizontalRun(bottom, area.x, right) : verticalRun(area.x, area.y, bottom);
  const labels = ticks.map(({ at, label }): Mark =>
    isBottom
      ? { shape: "text", text: label, x: at, y: bottom + 12.5, textAnchor: "middle" }
      : { shape: "text", text: label, x: area.x - 8, y: at, textAnchor: "end" },
  );
  const titlePlace = isBottom
    ? { x: area.x + area.width / 2, y: bottom + 36.5 }
    : { x: 8, y: area.y + area.height / 2, vertical: true };
  const titleLook = { textAnchor: "middle", fill: colors.text, fontWeight: 500 } as const;
  return [
    { shape: "lines", runs: edge ? [run] : [], stroke: colors.strongLine },
    ...labels,
    { shape: "text", text: title, ...titlePlace, ...titleLook },
  ];
}

export const swatchSize = { width: 16, height: 14 };

/** The sample of a series in a legend, with its top left corner at a point. */
export function swatchMark(look: SeriesLook, [x, y]: Point = [0, 0]): Mark {
  const { shape, color, opacity, thickness = 10 } = look;
  const { width, height } = swatchSize;
  const [center, middle] = [x + width / 2, y + height / 2];
  const paint = { fill: color, opacity };
  switch (shape) {
    case "band":
      return {
        shape: "rect",
        x,
        y: middle - thickness / 2,
        width,
        height: thickness,
        rx: 1.5,
        ...paint,
      };
    case "tick":
      return { shape: "rect", x: center - 1.25, y, width: 2.5, height, rx: 1, ...paint };
    case "dot":
      return { shape: "dots", points: [[center, middle]], radius: 3.5, ...paint };
    default: {
      const strokeDasharray = shape === "dashed" ? "4 2" : undefined;
      const runs = [horizontalRun(middle, x, x + width)];
      return { shape: "lines", runs, stroke: color, strokeWidth: 2, strokeDasharray, opacity };
    }
  }
}

/** A dot with an outline that sets it off from the marks behind it. */
export function pointerDot(point: Point, fill: string = colors.text): Mark {
  return { shape: "dots", points: [point], radius: 4, fill, stroke: colors.surface };
}

export function horizontalRun(y: number, from: number, to: number): Point[] {
  return [from, to].map((x) => [x, y]);
}

export function verticalRun(x: number, from: number, to: number): Point[] {
  return [from, to].map((y) => [x, y]);
}
