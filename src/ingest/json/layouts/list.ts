import type { CellBatch } from "../../cells/grid.ts";
import { RowWriter } from "../../cells/row-writer.ts";
import type { ReadContext } from "../../context.ts";
import { interprets } from "../../interpretation.ts";
import type { Outline } from "../outline.ts";
import { cloudWatchInsights } from "./cloudwatch.ts";
import { columnsAndRows } from "./columns-and-rows.ts";
import { influxJson } from "./influx.ts";
import type { JsonLayout, JsonRows } from "./layout.ts";
import { prometheus } from "./prometheus.ts";

/** A document has the first of these that finds rows in it. */
const layouts: JsonLayout[] = [prometheus, cloudWatchInsights, influxJson, columnsAndRows];

/** Any JSON can be read as it stands, so a layout is always an interpretation. */
export function layoutRows(
  json: Outline,
  context: ReadContext,
): AsyncGenerator<CellBatch> | undefined {
  for (const { name, noun, rowsIn } of layouts) {
    const rows = rowsIn(json);
    if (!rows) continue;
    if (!interprets(context, { reading: `as ${noun}`, options: { layout: name } })) break;
    context.detected.layout = noun;
    return batches(json, rows, context);
  }
  return undefined;
}

async function* batches(
  json: Outline,
  rows: JsonRows,
  context: ReadContext,
): AsyncGenerator<CellBatch> {
  const writer = new RowWriter(context);
  writer.hasEmptyText = true;
  writer.start(new Uint8Array());
  for (const { at, line } of rows(writer, context)) {
    writer.keep(line);
    if (!writer.isFull) continue;
    yield writer.batch();
    await context.source.pace(at / json.scanner.bytes.length);
    writer.start(new Uint8Array());
  }
  yield writer.batch();
}
