/**
 * A whole chart as plain data, laid out for one width. The screen, a saved image and the report all
 * draw it. Positions are in pixels from its top left corner.
 */
export interface Figure extends Layout {
  title: string;
  legend: LegendItem[];
  /** What the reader must know to read it rightly: estimates, cut-offs, values left out. */
  note?: string;
  /** From the back to the front. */
  marks: Mark[];
  /** In ascending order of x, or from top to bottom if they are rows. */
  stops: Stop[];
  /** Whether a stop is chosen by its x, which is the default, by its distance, its row or its box. */
  stopsBy?: "x" | "distance" | "row" | "box";
  /** In small multiples, the area of each series. */
  panels?: Box[];
  /** The directions in which dragging selects stops. */
  brush?: "x" | "xy";
}

export interface Layout {
  width: number;
  /** It is 0 when there is nothing to draw. */
  height: number;
  /** The area that the axes span. */
  area: Box;
  axes: PlacedAxis[];
  /** What screen readers call the drawing, if not by the figure's title. */
  description?: string;
}

export interface PlacedAxis {
  side: "bottom" | "left";
  /** The area that it borders. A figure of several panels has axes for each. */
  area: Box;
  title: string;
  ticks: { at: number; label: string }[];
  /** Whether each tick has a line across the area. */
  grid: boolean;
  /** Whether it has a line along the area's edge. */
  edge: boolean;
  /** Where zero is, on an axis that goes below it. */
  zero?: number;
}

export type Point = [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** As in SVG, except that nothing is filled by default. Colours are CSS: `var(--text)`. */
export interface Paint {
  fill?: string;
  fillOpacity?: number;
  stroke?: string;
  strokeWidth?: number;
  strokeDasharray?: string;
  opacity?: number;
  /** Rounds the corners of a rectangle. */
  rx?: number;
}

/** A `lines` mark joins the points of each run, and is an area if it has a fill. */
export type Mark =
  | ({ shape: "lines"; runs: Point[][] } & Paint)
  | ({ shape: "dots"; points: Point[]; radius: number } & Paint)
  | ({ shape: "rect" } & Box & Paint)
  | ({ shape: "text"; text: string; x: number; y: number } & TextLook);

/** Text is small and muted by default, and its `y` is the middle of its line. */
export interface TextLook {
  /** The whole of a text that was shortened. */
  fullText?: string;
  /** Reads from the bottom to the top. */
  vertical?: boolean;
  textAnchor?: "start" | "middle" | "end";
  fill?: string;
  fontSize?: number;
  fontWeight?: number;
  fontStyle?: "italic";
}

/** How a series looks in a legend or a tooltip. */
export interface SeriesLook {
  shape: "band" | "line" | "dashed" | "dot" | "tick";
  color: string;
  opacity?: number;
  /** Of a band, in pixels. */
  thickness?: number;
}

export interface LegendItem extends SeriesLook {
  label: string;
}

export interface Tooltip {
  title: string;
  lines: { label: string; value: string; look?: SeriesLook }[];
}

/** A place that the pointer and the arrow keys can reach. */
export interface Stop extends Tooltip {
  x: number;
  /** Absent where the value is NULL. */
  y?: number;
  /** Drawn while its tooltip shows. */
  highlight?: Mark[];
  /** The area that stands for it, with the words that a screen reader says there. */
  region?: Box & { label: string };
  /** The row of the result that picking it means. */
  id?: number;
  /** The line that it is on, where there are several. */
  series?: number;
  /** The cell or the bar that it stands for. */
  box?: Box;
  span?: Span;
}

/** The times, as places on their axis, and the values that a mark covers. Each range lacks its end. */
export interface Span {
  from?: number;
  to?: number;
  low?: number;
  high?: number;
}
