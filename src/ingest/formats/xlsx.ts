import { formatList } from "../../values/plural.ts";
import { bytesOf } from "../bytes/source.ts";
import { type GridBlock, tableBody } from "../cells/table-body.ts";
import type { ReadContext } from "../context.ts";
import { quoted, Tally, warning } from "../notices.ts";
import { damaged, Refusal } from "../refusal.ts";
import { SheetRows } from "../workbook/sheet-rows.ts";
import { type Sheet, Workbook } from "../workbook/workbook.ts";
import { xmlParser } from "../workbook/xml.ts";
import type { CellFormat } from "./format.ts";

const blockSize = 1 << 21;

/** One sheet of an Excel workbook. */
export const xlsxFormat: CellFormat = {
  signatures: ["PK\x03\x04"],
  readCells: (context, sumsOf) => tableBody(grids(context), context, sumsOf),
};

async function* grids(context: ReadContext): AsyncGenerator<GridBlock> {
  const zip = await bytesOf(context.source);
  const { xml, rows } = unlessDamaged(() => {
    const workbook = new Workbook(zip);
    const xml = workbook.part(chooseSheet(workbook, context).path) ?? new Uint8Array();
    return { xml, rows: new SheetRows(workbook, xml) };
  });

  const parse = xmlParser(rows.listener);
  for (let start = 0, last = false; !last; start += blockSize) {
    await context.source.pace(start / Math.max(1, xml.length));
    // The last block is a long one, so that it holds the whole foot of the table.
    last = start + 2 * blockSize > xml.length;
    unlessDamaged(() => parse(xml.subarray(start, last ? undefined : start + blockSize), last));
    yield* rows.takeGrids(last);
  }
  reportOn(rows, context);
}

function unlessDamaged<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw damaged("a workbook", error);
  }
}

/** The sheet that the options name, or else the first that shows and holds a table. */
function chooseSheet(workbook: Workbook, { options, detected, notices }: ReadContext): Sheet {
  const { sheets } = workbook;
  detected.sheets = sheets.map(({ name }) => name);
  const [sheet, ...others] =
    options.sheet === undefined
      ? ["table", "notes"].flatMap((content) =>
          sheets.filter((sheet) => !sheet.hidden && workbook.contentOf(sheet) === content),
        )
      : sheets.filter(({ name }) => name.toLowerCase() === options.sheet?.toLowerCase());
  if (!sheet) {
    throw new Refusal(
      options.sheet === undefined
        ? "is empty: none of its sheets holds anything."
        : `has no sheet ${quoted(options.sheet)}. It has ${formatList(detected.sheets.map(quoted))}.`,
    );
  }
  detected.sheet = sheet.name;
  if (others.length > 0) {
    const names = new Tally<string>();
    names.addEach(others, ({ name }) => quoted(name));
    notices.push(
      warning(
        `Sheet ${quoted(sheet.name)} was read. The workbook also has ${names.list()}.`,
        ...others
          .slice(0, 3)
          .map(({ name }) => ({ label: `Read ${quoted(name)}`, options: { sheet: name } })),
        { label: `Keep ${quoted(sheet.name)}`, options: { sheet: sheet.name } },
      ),
    );
  }
  return sheet;
}

function reportOn(rows: SheetRows, { notices, detected }: ReadContext): void {
  const { uncomputed, doubtful, errors, listener } = rows;
  if (uncomputed.count > 0) {
    notices.push(
      warning(
        `${uncomputed.oneOrMany("The formula in", "The formulas in")} ${uncomputed.list()} ` +
          `${uncomputed.oneOrMany("was", "were")} saved without a result, and read as NULL. ` +
          "Open the workbook in a spreadsheet and save it again.",
      ),
    );
  }
  if (doubtful.count > 0) {
    notices.push(
      warning(
        `The workbook was never calculated, so the 0 in ${doubtful.list()} may not be the result ` +
          "of the formula there. Open the workbook in a spreadsheet and save it again.",
      ),
    );
  }
  if (errors.count > 0) {
    const were = errors.oneOrMany("An error was", "Errors were");
    notices.push(warning(`${were} read as missing: ${errors.list()}.`));
  }
  const merged = new Tally<string>();
  const inBody = (range: string): boolean => Number(/\d+$/.exec(range)) > (detected.headerRow ?? 0);
  merged.addEach(listener.mergedDown.filter(inBody), String);
  if (merged.count > 0) {
    notices.push(
      warning(
        `Cells ${merged.list()} are merged. Only the first row has the value; the rest are NULL.`,
      ),
    );
  }
}
