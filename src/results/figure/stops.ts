/** Which of a figure's stops a click or a key leads to, and how that one is marked. */
import { colors } from "./colors.ts";
import type { Figure, Mark, Point, Stop } from "./figure.ts";
import { dotsMark, linesMark, verticalRun } from "./marks.ts";

/** On a line, the nearest across and then the nearest up or down. A region takes its own clicks. */
export function stopNear({ stops, stopsBy, height }: Figure, [left, top]: Point): Stop | undefined {
  const xWeight = stopsBy === "distance" ? 1 : 1000;
  const distance = ({ x, y }: Stop): number =>
    Math.hypot((x - left) * xWeight, y === undefined ? height : y - top);
  return stops.filter(({ region }) => !region).sort((a, b) => distance(a) - distance(b))[0];
}

/** Up and down move through rows. Elsewhere left and right follow a line, and up and down change it. */
export function stopAfter(figure: Figure, from: Stop | undefined, key: string): Stop | undefined {
  const { stops, stopsBy } = figure;
  const [back, on] = stopsBy === "row" ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  const line = stops.filter(({ series = 0 }) => series === (from?.series ?? 0));
  const at = from ? line.indexOf(from) : -1;
  const index = { [back]: at - 1, [on]: at + 1, Home: 0, End: line.length }[key];
  if (index !== undefined) return line[Math.max(0, Math.min(line.length - 1, index))];
  if (key !== "ArrowUp" && key !== "ArrowDown") return undefined;
  if (!from) return line[0];

  const count = new Set(stops.map(({ series }) => series)).size;
  const next = ((from.series ?? 0) + (key === "ArrowUp" ? -1 : 1) + count) % count;
  const gap = ({ x }: Stop): number => Math.abs(x - from.x);
  return stops.filter(({ series = 0 }) => series === next).sort((a, b) => gap(a) - gap(b))[0];
}

/** What is drawn while a stop's tooltip shows. */
export function hoveredMarks({ area }: Figure, { x, region, highlight = [] }: Stop): Mark[] {
  const runs = region ? [] : [verticalRun(x, area.y, area.y + area.height)];
  return [linesMark(runs, { stroke: colors.strongLine }), ...highlight];
}

/** A dashed line and a ring. A stop with a region needs neither, as its region is shaded. */
export function pickedMarks({ area }: Figure, { x, y, region }: Stop): Mark[] {
  if (region) return [];
  const runs = [verticalRun(x, area.y, area.y + area.height)];
  const ring = { fill: colors.surface, stroke: colors.text, strokeWidth: 2 };
  return [
    linesMark(runs, { stroke: colors.text, strokeDasharray: "3 3" }),
    dotsMark(y === undefined ? [] : [[x, y]], 4, ring),
  ];
}
