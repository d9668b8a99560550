import type { Loaded } from "../engine/engine.ts";
import type { ImportReport } from "../ingest/request.ts";
import { type Field, fromDuckDb } from "./sql/types.ts";

/** A table that the job reads from a path. */
export interface JobInput {
  name: string;
  /** The notebook's file, as an example of a path. */
  file: string;
  /** Only the columns whose types Spark supports. */
  columns: Field[];
  /** The format that the job expects. It also accepts Parquet in place of any file. */
  format: "parquet" | "csv" | "json";
  delimiter?: string;
  /** Why Spark cannot read the notebook's own file. */
  whyUnreadable?: string;
}

export function jobInput({ table, report }: Loaded, file: string): JobInput {
  const columns = table.columns
    .map(({ name, type }) => ({ name, type: fromDuckDb(type) }))
    .filter(({ type }) => type.kind !== "foreign");
  const input = { name: table.name, file, columns };
  if (report.format === "parquet") return { ...input, format: "parquet" };
  const whyUnreadable = whySparkCannotRead(report);
  if (whyUnreadable) {
    return { ...input, file: `${table.name}.parquet`, format: "parquet", whyUnreadable };
  }
  return report.format === "delimited"
    ? { ...input, format: "csv", delimiter: report.delimiter ?? "," }
    : { ...input, format: "json" };
}

/** Spark reads only clean files. One that the notebook had to repair would fail or be misread. */
function whySparkCannotRead(report: ImportReport): string | undefined {
  const { format, encoding, headerRow, leftOut, columns } = report;
  if (format !== "delimited" && format !== "json-lines") {
    return "it is not Parquet, CSV or JSON Lines";
  }
  if (encoding !== undefined && encoding.toLowerCase() !== "utf-8") return `it is in ${encoding}`;
  if (format === "delimited" && headerRow !== 1) return "its first line is not its header";
  if (leftOut > 0) return "some of its rows were left out";
  const local = columns.find((c) => c.unit || c.grouped || c.decimalMark || c.dateOrder);
  return local && `its column ${local.name} is not written as plain numbers or ISO dates`;
}
