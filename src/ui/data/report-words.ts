import type { FileFormat, ImportReport, NamedFile } from "../../ingest/request.ts";
import { formatBytes } from "../../values/format/units.ts";
import { formatList, formatCount } from "../../values/plural.ts";

const formatNames: Record<FileFormat, string> = {
  delimited: "delimited text",
  lines: "lines of text",
  json: "JSON",
  "json-lines": "JSON Lines",
  parquet: "Parquet",
  arrow: "Arrow",
  xlsx: "an Excel workbook",
};

export const delimiterNames: Record<string, string> = {
  ",": "Comma",
  ";": "Semicolon",
  "\t": "Tab",
  "|": "Pipe",
  " ": "Space",
  ":": "Colon",
  "^": "Caret",
  "~": "Tilde",
  "\x01": "Control-A",
};

export const encodingNames: Record<string, string> = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Windows-1252",
  "windows-1250": "Windows-1250, Central European",
  "windows-1251": "Windows-1251, Cyrillic",
  "windows-1253": "Windows-1253, Greek",
  "windows-1254": "Windows-1254, Turkish",
  "windows-1255": "Windows-1255, Hebrew",
  "windows-1256": "Windows-1256, Arabic",
  "windows-1257": "Windows-1257, Baltic",
  "windows-874": "Windows-874, Thai",
  "iso-8859-2": "ISO 8859-2",
  macintosh: "Mac Roman",
  gb18030: "GB18030, GBK",
  big5: "Big5",
  shift_jis: "Shift-JIS",
  "euc-jp": "EUC-JP",
  "euc-kr": "EUC-KR",
};

export const decimalMarkNames = { ".": "Point (1.5)", ",": "Comma (1,5)" };
export const dateOrderNames = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };

/** What was read, in a sentence or two. A report of less than the `whole` table is a preview. */
export function summaryOf(report: ImportReport, files: NamedFile[], whole: boolean): string {
  if (!whole)
    return `A preview of the start of ${files[0].name}. Apply reads all the rows this way.`;
  const size = formatBytes(files.reduce((sum, { blob }) => sum + blob.size, 0));
  const subject =
    files.length === 1 ? `${files[0].name} (${size}) was` : `${files.length} files (${size}) were`;
  const packings = [
    report.gzip && "gzip",
    report.zstd && "zstd",
    report.archive && "a zip archive",
  ];
  const format = [report.layout ?? formatNames[report.format], ...packings.filter(Boolean)].join(
    " in ",
  );
  const shape = `${formatCount(report.rowCount, "row")}, ${formatCount(report.columns.length, "column")}`;
  const leftOut = report.leftOut === 0 ? "No rows" : formatCount(report.leftOut, "row");
  return `${subject} read as ${format}: ${shape}. ${leftOut} left out.`;
}

/** Spark may write thousands of part files, so only the first few are named. */
export function fileNames(names: string[]): string {
  return formatList(
    names.length > 6 ? [...names.slice(0, 5), formatCount(names.length - 5, "more file")] : names,
  );
}

/** The end of a sentence that starts with a table's name. */
export function substitutionOf(files: string[], expected: string[]): string {
  return `now reads ${fileNames(files)}, whose contents are not those of the ${fileNames(expected)} that this notebook was made with. Its results may differ.`;
}
