/** Which of a figure's stops a click or a key leads to, and how that one is marked. */
import { colors } from "./colors.ts";
import type { Box, Figure, Mark, Point, Stop } from "./figure.ts";
import { dotsMark, linesMark, verticalRun } from "./marks.ts";

function distanceTo({ x, y, width, height }: Box, [left, top]: Point): number {
  return Math.hypot(
    Math.max(x - left, 0, left - x - width),
    Math.max(y - top, 0, top - y - height),
  );
}

function leastBy<Item>(items: Item[], cost: (item: Item) => number): Item | undefined {
  const costs = items.map(cost);
  return items[costs.indexOf(costs.reduce((least, each) => Math.min(least, each), Infinity))];
}

/** The area that holds a series. */
export function areaOf({ area, panels }: Figure, series = 0): Box {
  return panels?.[series] ?? area;
}

/** In small multiples, the series whose panel is nearest. */
export function panelNear({ panels }: Figure, point: Point): number | undefined {
  return panels?.indexOf(leastBy(panels, (panel) => distanceTo(panel, point))!);
}

/** How far from a cell, in pixels, the pointer still means it. */
const cellReach = 6;

/** On a line, the nearest across and then the nearest up or down. A region takes its own clicks. */
export function stopNear(figure: Figure, point: Point): Stop | undefined {
  const { stopsBy, height } = figure;
  const panel = panelNear(figure, point);
  const stops = figure.stops.filter(
    ({ region, series }) => !region && (panel ?? series) === series,
  );
  if (stopsBy === "box") {
    const near = stops.filter(({ box }) => distanceTo(box!, point) <= cellReach);
    return leastBy(near, ({ box }) => distanceTo(box!, point));
  }
  const xWeight = stopsBy === "distance" ? 1 : 1000;
  return leastBy(stops, ({ x, y }) =>
    Math.hypot((x - point[0]) * xWeight, y === undefined ? height : y - point[1]),
  );
}

/** Among cells, the arrows go to the nearest in their direction, and Page Up and Down to another panel. */
function cellAfter(
  { stops, panels }: Figure,
  from: Stop | undefined,
  key: string,
): Stop | undefined {
  if (!/^(Arrow|Home$|End$)/.test(key) && !(panels && key.startsWith("Page"))) return undefined;
  if (!from) return stops.find(({ series }) => series === 0) ?? stops[0];
  const { x, y = 0 } = from;
  const own = stops.filter(({ series }) => series === from.series);
  const nearest = (some: Stop[], toX = x): Stop =>
    leastBy(some, (stop) => 1000 * Math.abs(stop.x - toX) + Math.abs(stop.y! - y)) ?? from;
  const inPanel = (step: number): Stop =>
    stops.find(({ series }) => series === from.series! + step) ?? from;
  const moves: Record<string, () => Stop> = {
    ArrowLeft: () => nearest(own.filter((stop) => stop.x < from.x)),
    ArrowRight: () => nearest(own.filter((stop) => stop.x > from.x)),
    ArrowUp: () => nearest(own.filter((stop) => stop.x === from.x && stop.y! < from.y!)),
    ArrowDown: () => nearest(own.filter((stop) => stop.x === from.x && stop.y! > from.y!)),
    Home: () => nearest(own, own[0].x),
    End: () => nearest(own, own.at(-1)!.x),
    PageUp: () => inPanel(-1),
    PageDown: () => inPanel(1),
  };
  return moves[key]();
}

/** Up and down move through rows. Elsewhere left and right follow a line, and up and down change it. */
export function stopAfter(figure: Figure, from: Stop | undefined, key: string): Stop | undefined {
  const { stops, stopsBy } = figure;
  if (stopsBy === "box") return cellAfter(figure, from, key);
  const [back, on] = stopsBy === "row" ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  const all = [...new Set(stops.map(({ series = 0 }) => series))].sort((a, b) => a - b);
  const current = from?.series ?? all[0];
  const line = stops.filter(({ series = 0 }) => series === current);
  const at = from ? line.indexOf(from) : -1;
  const index = { [back]: at - 1, [on]: at + 1, Home: 0, End: line.length }[key];
  if (index !== undefined) return line[Math.max(0, Math.min(line.length - 1, index))];
  if (key !== "ArrowUp" && key !== "ArrowDown") return undefined;
  if (!from) return line[0];

  const next = all.at((all.indexOf(current) + (key === "ArrowUp" ? -1 : 1)) % all.length);
  const across = ({ x, series }: Stop): number => x - areaOf(figure, series).x;
  const others = stops.filter(({ series = 0 }) => series === next);
  return leastBy(others, (stop) => Math.abs(across(stop) - across(from)));
}

/** What is drawn while a stop's tooltip shows. */
export function hoveredMarks(
  figure: Figure,
  { x, region, box, series, highlight = [] }: Stop,
): Mark[] {
  if (box) return [{ shape: "rect", ...box, stroke: colors.text }];
  const area = areaOf(figure, series);
  const runs = region ? [] : [verticalRun(x, area.y, area.y + area.height)];
  return [linesMark(runs, { stroke: colors.strongLine }), ...highlight];
}

/** A dashed line and a ring. A stop with a region needs neither, as its region is shaded. */
export function pickedMarks(figure: Figure, { x, y, region, series }: Stop): Mark[] {
  if (region) return [];
  const area = areaOf(figure, series);
  const runs = [verticalRun(x, area.y, area.y + area.height)];
  const ring = { fill: colors.surface, stroke: colors.text, strokeWidth: 2 };
  return [
    linesMark(runs, { stroke: colors.text, strokeDasharray: "3 3" }),
    dotsMark(y === undefined ? [] : [[x, y]], 4, ring),
  ];
}
