import type { FileFormat } from "../request.ts";
import { arrowFormat } from "./arrow.ts";
import { delimitedFormat } from "./delimited.ts";
import type { CellFormat, TypedFormat } from "./format.ts";
import { jsonFormat } from "./json.ts";
import { parquetFormat } from "./parquet.ts";
import { linesFormat } from "./text/list.ts";
import { xlsxFormat } from "./xlsx.ts";

export const formats: Record<FileFormat, CellFormat | TypedFormat> = {
  delimited: delimitedFormat,
  lines: linesFormat,
  json: jsonFormat,
  "json-lines": jsonFormat,
  xlsx: xlsxFormat,
  parquet: parquetFormat,
  arrow: arrowFormat,
};
