import type { Engine } from "../../engine/engine.ts";
import type { ColumnInfo, TableInfo, Value } from "../../values/rows.ts";
import type { Figure } from "../figure/figure.ts";
import type { Roles } from "../roles.ts";
import type { ColumnChoice, ResultShape } from "./columns.ts";

/** All that Foldbook knows of one kind of chart. `kinds.ts` lists them, and gives each its name. */
export interface ChartKind<Data extends ChartData = ChartData> {
  /** Its name in the menu. */
  label: string;
  /** The columns that name its groups. It fits a result when it finds both keys and values. */
  keys(shape: ResultShape): ColumnChoice | undefined;
  /** The columns that it measures. */
  values(shape: ResultShape): ColumnChoice | undefined;
  /** Whether to draw it when the user has chosen no kind. The first in the list to say so is drawn. */
  isBestGuess(shape: ResultShape): boolean;
  /** The settings that it offers beside its title. */
  controls: ("order" | "limit" | "log" | "nines" | "markers")[];
  /** It draws the values themselves, from sketches or plain rows, and not the result's rows. */
  drawsDistribution?: boolean;
  /** Reads only what will be drawn: DuckDB sorts, cuts off and thins. */
  load(request: ChartRequest): Promise<Data>;
  figure(data: Data, view: ChartView): Figure;
}

export type GroupOrder = "largest" | "smallest" | "tail" | "size" | "key" | "result";

export interface ChartRequest {
  engine: Pick<Engine, "query">;
  table: TableInfo;
  keys: ColumnInfo[];
  values: ColumnInfo[];
  settings: {
    order: GroupOrder;
    limit: number;
    log: boolean;
    quantiles?: number[];
    series?: SeriesOrder | string[];
    panels?: boolean;
    zoom?: TimeRange;
  };
  roles?: Roles;
}

export type SeriesOrder = "highest" | "lowest" | "size";

/** Two times as written, up to but without `to`. */
export interface TimeRange {
  from: string;
  to: string;
}

export interface TimeMarker {
  at: string;
  label: string;
}

/** The rows that share their values of some keys. */
export interface Series {
  name: string;
  values: Value[];
}

/** Which series are drawn, and which could be. */
export interface SeriesChoice {
  keys: ColumnInfo[];
  /** In the order of their colours. Without keys there is one, whose name is empty. */
  shown: Series[];
  /** The index of the shown one that comes first in `order`. */
  first: number;
  /** The names to choose from, in that order. */
  offered: string[];
  order: SeriesOrder;
  /** What the order goes by, such as "p99". */
  measure: string;
  /** Each has a panel of its own. */
  inPanels: boolean;
}

/** One number of each row. */
export interface Measure {
  label: string;
  /** Over the columns of `numbered`. */
  sql: string;
  q?: number;
  estimate?: boolean;
  /** It is a Group by cell's percentile, so it is exact where the group's sketch is. */
  fromGroupSketch?: boolean;
}

export interface Measured {
  measures: Measure[];
  /** They describe one distribution, and come in ascending order where that is known. */
  arePercentiles: boolean;
  /** The index of the measure that stands for a row: the one nearest the median, or the first. */
  lead: number;
  /** The title of the values' axis. */
  quantity: string;
  unit?: string;
  /** A Group by cell's threshold, if these numbers can be compared with it. */
  threshold?: number;
}

/** The rows that a chart draws. */
export interface ChartData extends Measured {
  keys: ColumnInfo[];
  rows: ChartRow[];
  /** Sentences on the rows that were left out. */
  omissions: string[];
  /** Absent in a chart that has a row for each group. */
  series?: SeriesChoice;
}

export interface ChartRow {
  /** Its place in the result. */
  id: number;
  keys: Value[];
  /** One for each measure. NaN counts as NULL. */
  values: (number | null)[];
  /** For each value, whether it is an estimate. */
  estimated: boolean[];
  /** The line that it is on, in a chart that has lines. */
  series?: number;
}

/** What can change without reading the rows again. */
export interface ChartView {
  title: string;
  width: number;
  log: boolean;
  /** The series of the picked row. */
  pickedSeries?: number;
  nines?: boolean;
  markers?: TimeMarker[];
}
