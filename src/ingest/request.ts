import { z } from "zod";
import { sqlName } from "../values/quote.ts";

export const columnTypes = [
  "text",
  "integer",
  "number",
  "boolean",
  "date",
  "timestamp",
  "duration",
  "size",
] as const;
export const decimalMarks = [".", ","] as const;
export const dateOrders = ["dmy", "mdy", "ymd"] as const;

/** The `member` that stands for every file of an archive. */
export const allMembers = "*";

export type ColumnType = (typeof columnTypes)[number];
export type DecimalMark = (typeof decimalMarks)[number];
export type DateOrder = (typeof dateOrders)[number];

const columnOptionsSchema = z.object({
  /** Cells that are not of this type become NULL, and the report names them. */
  type: z.enum(columnTypes).optional(),
  /** The unit of its numbers, such as `ms`. Durations and sizes are converted to it. */
  unit: z.string().optional(),
  /** How to read a duration such as 3:45. */
  clock: z.enum(["m:ss", "h:mm"]).optional(),
  /** The sign of an amount marked CR. One marked DR has the other. */
  credit: z.enum(["positive", "negative"]).optional(),
  decimalMark: z.enum(decimalMarks).optional(),
  dateOrder: z.enum(dateOrders).optional(),
});

/** The user's choices about a file, as notebooks keep them. Whatever is absent is detected. */
export const readOptionsSchema = z.object({
  /** A label of the WHATWG Encoding Standard, such as `windows-1252`. */
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  /** The line or sheet row that holds the column names, from 1. With 0, there is none. */
  headerRow: z.int().min(0).optional(),
  decimalMark: z.enum(decimalMarks).optional(),
  dateOrder: z.enum(dateOrders).optional(),
  /** A workbook's sheet, by name. */
  sheet: z.string().optional(),
  /** A file in a zip archive, by name, or `*` for all its files. */
  member: z.string().optional(),
  /** What a log's lines hold: a regular expression with named groups, or a server's log format. */
  pattern: z.string().optional(),
  /** Reads a tool's output by its own rules, such as `w3c`, where that is an interpretation. */
  layout: z.string().optional(),
  /** The line or sheet row where the data starts. Rows between it and the header are left out. */
  dataRow: z.int().min(1).optional(),
  /** True reads a closing total and notes as data. False drops a total that does not add up too. */
  keepFooter: z.boolean().optional(),
  /** Accepts every interpretation that is offered. The app puts their own options in its place. */
  interpret: z.boolean().optional(),
  /** By column name. These win over the choices for the whole file. */
  columns: z.record(z.string(), columnOptionsSchema).optional(),
});

export type ColumnOptions = z.infer<typeof columnOptionsSchema>;
export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface NamedFile {
  name: string;
  blob: Blob;
}

export interface LoadRequest {
  table: string;
  /** Several files must have the same columns. */
  files: NamedFile[];
  options: ReadOptions;
  /** Reads only the start of the first file, to show quickly what the options do. */
  preview?: boolean;
}

/** `lines` is text in the layout of some tool, such as an access log. */
export type FileFormat =
  "delimited" | "lines" | "json" | "json-lines" | "parquet" | "arrow" | "xlsx";

/** Another way to read the file. */
export interface Alternative {
  /** Words for a button, such as "Read as day first". */
  label: string;
  /** To be laid over the present options with `mergeOptions`. */
  options: ReadOptions;
}

export interface ImportNotice {
  /** A warning means that answers may be wrong unless the user looks. */
  level: "warning" | "info";
  /** Whole sentences, which name the column or the line. */
  message: string;
  alternatives: Alternative[];
  /** It is about a richer reading, which these options choose. */
  interpretation?: { options: ReadOptions; accepted: boolean };
}

/** How one column was read. */
export interface ColumnReport {
  name: string;
  /** DuckDB's name for the type. */
  type: string;
  /** The unit of its numbers, such as `ms`, or the percent or currency sign that they carried. */
  unit?: string;
  /** Absent for plain numbers such as 1250.5. */
  decimalMark?: DecimalMark;
  /** Its numbers carried thousands marks. */
  grouped?: boolean;
  /** Absent for ISO dates. */
  dateOrder?: DateOrder;
  /** Some cells did not fit the type, and became NULL. */
  hasMisfits?: boolean;
  /** Some values are not what their cells' text would give if it were cast to the type. */
  isRewritten?: boolean;
  /** Its times had offsets, or were counted from 1970, and are now in UTC. */
  movedToUtc?: boolean;
  /** The value that its sketches are of. */
  quantity?: string;
}

/** What was found out about a file's container. Of several files, it describes the first. */
export interface Detected {
  format: FileFormat;
  /** The tool's layout that it has, in words: "an access log". */
  layout?: string;
  gzip?: boolean;
  zstd?: boolean;
  /** Every file of the zip archive that it came from. */
  archive?: string[];
  encoding?: string;
  delimiter?: string;
  headerRow?: number;
  /** Absent if the data starts right below the header. */
  dataRow?: number;
  /** Its rows start with a name that the header has no place for, as R writes them. */
  rowNames?: boolean;
  sheet?: string;
  /** Every sheet of the workbook. */
  sheets?: string[];
  /** Completes "The file …", if a plain reader would take it otherwise. */
  irregularity?: string;
}

export interface ImportReport extends Detected {
  /** Of several files, what was found out about those after the first. */
  laterFiles?: Detected[];
  rowCount: number;
  /** How many rows below the header were not loaded. The notices say why. */
  leftOut: number;
  columns: ColumnReport[];
  /** The options that choose the interpretations which were used, if any were. */
  interpreted?: ReadOptions;
  /** Empty for a clean file. */
  notices: ImportNotice[];
}

/**
 * `base` with the choices of `overrides` in place of its own, column by column. A choice that is
 * set to undefined is taken back, and one for the whole file replaces the columns' earlier ones.
 */
export function mergeOptions(base: ReadOptions, overrides: ReadOptions): ReadOptions {
  const fileWide = Object.fromEntries(Object.keys(overrides).map((key) => [key, undefined]));
  const columns = new Map(
    Object.entries(base.columns ?? {}).map(([name, options]) => [
      name,
      withoutUnset({ ...options, ...fileWide }),
    ]),
  );
  for (const [name, options] of Object.entries(overrides.columns ?? {})) {
    columns.set(name, withoutUnset({ ...columns.get(name), ...options }));
  }
  return withoutUnset({
    ...base,
    ...overrides,
    columns: withoutUnset(Object.fromEntries(columns)),
  });
}

/**
 * Options that read the next file as a load read this one: the interpretations that it accepted in
 * place of `interpret`, and the units and signs that it found. They are `options` itself if it has all that.
 */
export function withInterpretations(
  options: ReadOptions,
  { interpreted }: ImportReport,
): ReadOptions {
  const foundMore = Object.entries(interpreted?.columns ?? {}).some(([name, found]) =>
    (["unit", "credit"] as const).some((key) => found[key] && !options.columns?.[name]?.[key]),
  );
  if (!options.interpret && !foundMore) return options;
  return mergeOptions(options, { ...interpreted, interpret: undefined });
}

function withoutUnset<Options extends object>(options: Options): Options {
  const isSet = (value: unknown): boolean =>
    value instanceof Object ? Object.keys(value).length > 0 : value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isSet(value))) as Options;
}

/** A table name that needs no quotes in SQL: `Sales 2024.csv.gz` gives `sales_2024`. */
export function tableNameFor(fileName: string): string {
  const baseName = fileName.split(/[\\/]/).findLast(Boolean) ?? "";
  const name = baseName
    .normalize()
    .toLowerCase()
    .replace(/\.(gz|zst|zip)$/, "")
    .replace(/(\.(snappy|gz|zstd))?\.[a-z][a-z0-9]{0,7}$/, "")
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, "_")
    .replace(/^_+|_+$/g, "");
  if (name === "") return "data";
  if (/^\d/.test(name)) return `data_${name}`;
  return sqlName(name) === name ? name : `${name}_data`;
}
