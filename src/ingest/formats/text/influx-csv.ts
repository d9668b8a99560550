import type { CellBatch } from "../../cells/grid.ts";
import { RowWriter } from "../../cells/row-writer.ts";
import type { ReadContext } from "../../context.ts";
import { LeftOutLines } from "../../lines/left-out-lines.ts";
import { quoted } from "../../notices.ts";
import { Refusal } from "../../refusal.ts";
import { delimitedGrids } from "../delimited.ts";
import type { TextLayout } from "../format.ts";

const nine = 57;

/** InfluxDB's annotated CSV. Its tables may differ in their columns, and are joined by name. */
export const influxCsv: TextLayout = {
  name: "influx-csv",
  noun: "InfluxDB's annotated CSV",
  recognizes: (lines) =>
    lines
      .slice(0, 10)
      .some((line) => /^\s*"?#(group|datatype|default)"?\s*[,;\t]|^,result,table,/i.test(line)) &&
    lines.some((line) => /^("")?[,;\t]\s*"?result"?[,;\t]/.test(line)),
  readCells: readTables,
};

async function* readTables(context: ReadContext): AsyncGenerator<CellBatch> {
  const rows = new RowWriter(context);
  const misfits = new LeftOutLines();
  let columns: number[] = [];
  let defaults: string[] = [];
  let headerIsNext = true;

  for await (const { grid } of delimitedGrids(context)) {
    rows.start(grid.bytes);
    for (let row = 0; row < grid.rowCount; row++) {
      const [extent, line, first] = [grid.extent(row), grid.lines[row], grid.firstCells[row]];
      if (extent === 0) continue;
      const startOf = (field: number): number => grid.spans[2 * (first + field)];
      const endOf = (field: number): number => grid.spans[2 * (first + field) + 1];
      // A row of data has nothing in its first field, and the number of its table in the third.
      const isData = !headerIsNext && endOf(0) <= startOf(0) && grid.bytes[startOf(2)] <= nine;
      const cells = isData ? [] : grid.texts(row);
      if (/^\ufeff?#/.test(cells[0] ?? "")) {
        if (!headerIsNext) defaults = [];
        if (cells[0] === "#default") defaults = cells;
        headerIsNext = true;
      } else if (cells[0] === "" && (headerIsNext || cells[2] === "table")) {
        if (cells[1] === "error" && cells[2] === "reference") {
          const [, reason] = row + 1 < grid.rowCount ? grid.texts(row + 1) : [];
          throw new Refusal(
            `holds an error from InfluxDB: ${quoted(reason ?? "")}. Run the query again.`,
          );
        }
        columns = cells.slice(1, extent).map((name) => rows.field(name));
        headerIsNext = false;
      } else if (cells[0] || extent > columns.length + 1 || grid.width(row) <= columns.length) {
        if (cells[0] !== "```") misfits.add(line, () => grid.texts(row).join());
      } else {
        for (let field = 1; field <= columns.length; field++) {
          if (endOf(field) > startOf(field))
            rows.set(columns[field - 1], startOf(field), endOf(field));
          else rows.setText(columns[field - 1], defaults[field]);
        }
        rows.keep(line);
      }
    }
    yield rows.batch();
  }
  if (rows.names.length === 0) throw new Refusal("is empty: it has annotations, but no table.");
  misfits.reportMisfits(context);
}
