/** Small multiples: a grid of plots that share both axes. */
import { clamp } from "../../values/clamp.ts";
import { type Axis, axisTitleText } from "./axis.ts";
import { colors } from "./colors.ts";
import type { Box, Figure, Layout, Mark, Point } from "./figure.ts";
import { textMark } from "./marks.ts";
import { leftAxisWidth, placeAxis, type PlotOptions, scaleOf, xyPlot } from "./plot.ts";
import { fitText, textWidth } from "./text-width.ts";

export interface Panel {
  area: Box;
  point(x: number, y: number): Point;
}

export interface Panels {
  layout: Layout & Pick<Figure, "panels">;
  /** One for each name, or a single one. */
  panels: Panel[];
  /** The titles of the panels and of their axes. */
  marks: Mark[];
}

export interface PanelOptions extends Omit<PlotOptions, "x" | "y" | "height"> {
  /** Each makes its axis for a length in pixels. */
  x(length: number): Axis;
  y(length: number): Axis;
  yTitle: string;
  /** Without names there is one large plot. */
  names?: string[];
}

const wholeHeight = 246;
const panelHeight = 120;
const [nameHeight, tickHeight, leastGap] = [24, 26, 36];

/** How many ticks a bottom axis of this length has room for. */
export function tickCountFor(length: number): number {
  return Math.max(2, Math.floor(length / 115));
}

export function panelPlots(options: PanelOptions): Panels {
  const { width, names = [], headroom = 0, xTitle, yTitle, xGrid = true } = options;
  const y = options.y(names.length > 0 ? panelHeight : wholeHeight);
  const left = leftAxisWidth(y);
  if (names.length === 0) {
    const [x, height] = [options.x(width - left - 30), wholeHeight + 54 + headroom];
    const { layout, point } = xyPlot({ ...options, x, y, height });
    return { layout, panels: [{ area: layout.area, point }], marks: [] };
  }

  const columns = clamp(
    Math.floor(width / 280),
    1,
    names.length === 4 ? 2 : Math.min(3, names.length),
  );
  const pitch = {
    x: (width - left) / columns,
    y: nameHeight + headroom + panelHeight + tickHeight,
  };
  const x = options.x(pitch.x - leastGap);
  // Half of each outer label may reach past its panel.
  const outerLabels = [x.ticks[0], x.ticks.at(-1)].map((tick) => textWidth(x.label(tick ?? 0)));
  const gap = Math.max(leastGap, Math.ceil((outerLabels[0] + outerLabels[1]) / 2) + 8);
  const areas = names.map((_, index) => ({
    x: Math.round(left + (index % columns) * pitch.x),
    y: Math.floor(index / columns) * pitch.y + nameHeight + headroom,
    width: Math.floor(pitch.x - gap),
    height: panelHeight,
  }));
  const axes = areas.flatMap((area, index) => {
    const side = placeAxis(y, "left", area, "");
    const ticks = side.ticks.map(({ at, label }) => ({ at, label: index % columns ? "" : label }));
    return [
      { ...side, ticks, title: "", edge: xGrid },
      { ...placeAxis(x, "bottom", area, ""), title: "", grid: xGrid },
    ];
  });

  const bottom = areas.at(-1)!.y + panelHeight;
  const area = { x: left, y: areas[0].y, width: width - left - gap, height: bottom - areas[0].y };
  const look = { fill: colors.text, fontWeight: 500 };
  const titleLook = { ...look, textAnchor: "middle" } as const;
  const marks = names.map((name, index) => {
    const text = fitText(name, areas[index].width);
    const at: Point = [areas[index].x, areas[index].y - headroom - 12];
    return textMark(text, at, { ...look, ...(text !== name && { fullText: name }) });
  });
  const across = fitText(axisTitleText(xTitle, x, options.xUnit), area.width);
  const upward = fitText(axisTitleText(yTitle, y, options.unit), area.height + 40);
  marks.push(
    textMark(across, [left + area.width / 2, bottom + 36.5], titleLook),
    textMark(upward, [8, area.y + area.height / 2], { ...titleLook, vertical: true }),
  );
  const panels = areas.map((area): Panel => {
    const [toX, toY] = [scaleOf(x, "bottom", area), scaleOf(y, "left", area)];
    return { area, point: (a, b) => [toX(a), toY(b)] };
  });
  const description = `${yTitle} against ${xTitle}`;
  return {
    layout: { width, height: bottom + 44, area, axes, description, panels: areas },
    panels,
    marks,
  };
}
