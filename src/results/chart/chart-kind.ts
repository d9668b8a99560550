import type { Engine } from "../../engine/engine.ts";
import type { ColumnInfo, TableInfo, Value } from "../../values/rows.ts";
import type { Figure } from "../figure/figure.ts";
import type { Roles } from "../roles.ts";
import type { ColumnChoice, ResultShape } from "./columns.ts";
import type { Measured } from "./measures.ts";
import type { ChartSettings } from "./settings.ts";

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
  controls: ("order" | "limit" | "log")[];
  /** Reads only what will be drawn: DuckDB sorts, cuts off and thins. */
  load(request: ChartRequest): Promise<Data>;
  figure(data: Data, view: ChartView): Figure;
}

export interface ChartRequest {
  engine: Pick<Engine, "query">;
  table: TableInfo;
  keys: ColumnInfo[];
  values: ColumnInfo[];
  settings: Omit<ChartSettings, "log">;
  roles?: Roles;
}

/** The rows that a chart draws. */
export interface ChartData extends Measured {
  keys: ColumnInfo[];
  rows: ChartRow[];
  /** Sentences on the rows that were left out. */
  omissions: string[];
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
}
