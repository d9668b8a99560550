import type { Loaded } from "../engine/engine.ts";
import type { Detected, ImportReport } from "../ingest/request.ts";
import { type Field, fromDuckDb } from "./sql/types.ts";

export interface InputFile {
  name: string;
  fingerprint?: string;
}

/** A table that the job reads from paths. */
export interface JobInput {
  name: string;
  /** The notebook's files, as examples of paths. */
  files: InputFile[];
  /** Only the columns whose types Spark supports. */
  columns: Field[];
  /** The format that the job expects. It also accepts Parquet in place of any file. */
  format: "parquet" | "csv" | "json";
  delimiter?: string;
  /** Why Spark cannot read the notebook's own file. */
  whyUnreadable?: string;
}

export function jobInput({ table, report }: Loaded, files: InputFile[]): JobInput {
  const columns = table.columns
    .map(({ name, type }) => ({ name, type: fromDuckDb(type) }))
    .filter(({ type }) => type.kind !== "foreign");
  const input = { name: table.name, files, columns };
  const whyUnreadable = whySparkCannotRead(report) ?? whyNotUnpacked(report, files);
  if (whyUnreadable) {
    return {
      ...input,
      files: [{ name: `${table.name}.parquet` }],
      format: "parquet",
      whyUnreadable,
    };
  }
  if (report.format === "parquet") return { ...input, format: "parquet" };
  return report.format === "delimited"
    ? { ...input, format: "csv", delimiter: report.delimiter ?? "," }
    : { ...input, format: "json" };
}

/** Spark reads only clean files. One that the notebook had to repair would fail or be misread. */
function whySparkCannotRead(report: ImportReport): string | undefined {
  const { laterFiles = [], leftOut, columns, interpreted } = report;
  const layoutOf = ({ format, delimiter = "," }: Detected): string => format + delimiter;
  const aboutFile = [report, ...laterFiles].map(whyNotPlain).find(Boolean);
  if (aboutFile) return `${laterFiles.length > 0 ? "one of its files" : "it"} ${aboutFile}`;
  if (laterFiles.some((file) => layoutOf(file) !== layoutOf(report))) {
    return "its files differ in format or delimiter";
  }
  const [rewritten] = Object.keys(interpreted?.columns ?? {});
  if (rewritten !== undefined) return `its column ${rewritten} is interpreted`;
  if (interpreted) return "its layout is interpreted";
  if (leftOut > 0) return "some of its rows were left out";
  // A Parquet file states a unit beside plain numbers.
  const local = columns.find(
    (c) =>
      c.isRewritten ||
      (c.unit && report.format !== "parquet") ||
      c.grouped ||
      c.decimalMark ||
      c.dateOrder,
  );
  if (local) return `its column ${local.name} is not written as plain numbers or ISO dates`;
  const forced = columns.find(({ hasMisfits }) => hasMisfits);
  return forced && `its column ${forced.name} has cells that do not fit the chosen type`;
}

/** Of a text file and of its report. Whatever else a reader has found out, Spark is not known to follow. */
const plainFacts = [
  ...["format", "gzip", "encoding", "delimiter", "headerRow"],
  ...["laterFiles", "rowCount", "leftOut", "columns", "interpreted", "notices"],
];

function whyNotPlain(file: Detected): string | undefined {
  const { format, encoding = "utf-8", headerRow, delimiter, irregularity } = file;
  if (file.archive || file.zstd) return `is packed with ${file.archive ? "zip" : "zstd"}`;
  if (file.rowNames || file.dataRow) return "has a header that is not one name for each column";
  if (!["parquet", "delimited", "json-lines"].includes(format)) {
    return "is not Parquet, CSV or JSON Lines";
  }
  if (encoding.toLowerCase() !== "utf-8") return `is in ${encoding}`;
  if (format === "parquet") return irregularity;
  if (format === "delimited" && headerRow !== 1) return "does not start with its header";
  if (delimiter === " ") return "is aligned with spaces";
  if (irregularity) return irregularity;
  const isPlain = Object.entries(file).every(([key, value]) => !value || plainFacts.includes(key));
  return isPlain ? undefined : "is not plain CSV or JSON Lines";
}

/** Spark tells gzip by the name alone. */
function whyNotUnpacked({ gzip, format }: ImportReport, files: InputFile[]): string | undefined {
  if (gzip && format === "parquet") return "it is gzipped";
  const isMisnamed = gzip && !files.some(({ name }) => name.endsWith(".gz"));
  return isMisnamed ? "it is gzipped, and its name does not end in .gz" : undefined;
}

/** A path for each file: its name, or `2/NAME` for a second file of that name, and so on. */
export function inputPaths(inputs: JobInput[]): Map<InputFile, string> {
  const contentsByName = new Map<string, (string | InputFile)[]>();
  const paths = new Map<InputFile, string>();
  for (const file of inputs.flatMap(({ files }) => files)) {
    const content = file.fingerprint ?? file;
    const known = contentsByName.get(file.name) ?? [];
    if (!known.includes(content)) contentsByName.set(file.name, [...known, content]);
    const number = contentsByName.get(file.name)!.indexOf(content) + 1;
    paths.set(file, number === 1 ? file.name : `${number}/${file.name}`);
  }
  return paths;
}
