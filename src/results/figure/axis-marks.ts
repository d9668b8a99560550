import { colors } from "./colors.ts";
import type { Mark, PlacedAxis, Point } from "./figure.ts";
import { horizontalRun, linesMark, textMark, verticalRun } from "./marks.ts";

/** Every grid comes first, so that none covers the edge of another axis. */
export function axesMarks(axes: PlacedAxis[]): Mark[] {
  const grids = axes.filter(({ grid }) => grid);
  return [...grids.flatMap(gridMarks), ...axes.flatMap(labelMarks)];
}

function gridMarks({ side, area, ticks, zero }: PlacedAxis): Mark[] {
  const across = (at: number): Point[] =>
    side === "bottom"
      ? verticalRun(at, area.y, area.y + area.height)
      : horizontalRun(at, area.x, area.x + area.width);
  const runs = ticks.map(({ at }) => across(at));
  return [
    linesMark(runs, { stroke: colors.line }),
    linesMark(zero === undefined ? [] : [across(zero)], { stroke: colors.strongLine }),
  ];
}

function labelMarks({
  side,
  area: { x, y, width, height },
  title,
  ticks,
  edge,
}: PlacedAxis): Mark[] {
  const bottom = y + height;
  const edgeMark = (run: Point[]): Mark =>
    linesMark(edge ? [run] : [], { stroke: colors.strongLine });
  const titleLook = { textAnchor: "middle", fill: colors.text, fontWeight: 500 } as const;
  if (side === "left") {
    return [
      edgeMark(verticalRun(x, y, bottom)),
      ...ticks.map(({ at, label }) => textMark(label, [x - 8, at], { textAnchor: "end" })),
      textMark(title, [8, y + height / 2], { ...titleLook, vertical: true }),
    ];
  }
  return [
    edgeMark(horizontalRun(bottom, x, x + width)),
    ...ticks.map(({ at, label }) => textMark(label, [at, bottom + 12.5], { textAnchor: "middle" })),
    textMark(title, [x + width / 2, bottom + 36.5], titleLook),
  ];
}
