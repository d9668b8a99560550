import { formatCount } from "../../../values/plural.ts";
import type { Grid } from "../../cells/grid.ts";
import type { Header } from "../../cells/header.ts";
import type { RowWriter } from "../../cells/row-writer.ts";
import { tableBody } from "../../cells/table-body.ts";
import type { ReadContext } from "../../context.ts";
import { type Box, findBox, isBanner, isRule } from "../../lines/box.ts";
import { LeftOutLines } from "../../lines/left-out-lines.ts";
import type { Line } from "../../lines/line.ts";
import { type LineKind, type LineParser, readLines } from "../../lines/read-lines.ts";
import { info, quoted, warning } from "../../notices.ts";
import { Refusal } from "../../refusal.ts";
import type { TextLayout } from "../format.ts";

/** A table as Spark, DuckDB, Polars or a SQL client prints it. */
export const boxedTable: TextLayout = {
  name: "boxed",
  noun: "a printed table",
  recognizes(lines) {
    const box = findBox(lines);
    return box !== undefined && !isBanner(box, lines);
  },
  readCells: (context, sumsOf) =>
    tableBody(
      readLines(context, (rows, sample) => {
        const box = findBox(sample);
        if (box) return new BoxParser(box, rows, context);
        throw new Refusal("is a printed table whose columns do not line up. Export it as CSV.");
      }),
      context,
      sumsOf,
      firstRowAsHeader,
    ),
};

function firstRowAsHeader(grid: Grid, { detected }: ReadContext): Header {
  const names = grid.texts(0);
  detected.headerRow = grid.lines[0];
  return { names, cells: names, firstRow: 1, isFramed: true };
}

/** How the tools say how many rows there are: `(3 rows)`, `3 rows in set`, `shape: (3, 2)`. */
const statedCount =
  /^[│\s(]*(\d[\d,]*) rows?(?: in set| selected| affected|\)|\s|$)|^shape: \(([\d_]+),/;
/** What stands for the rows that were not printed. */
const gap = /^(·|…|\.\.\.|⋮)$/;
/** Spark cuts a cell to 20 characters; DuckDB and Polars end a cut cell with an ellipsis. */
const cutCell = /^.{17}\.\.\.$|.…$/u;

/** Writes the header as the first row, and then the rows below it. */
class BoxParser implements LineParser {
  /** `after` a table, rows count again only below the same header. */
  #place: "before" | "header" | "body" | "after" = "before";
  #headerWritten = false;
  #headerLinesLeft = 0;
  #lastWasRule = false;
  #rowCount = 0;
  #statedCount?: number;
  /** The first cell of each column that was not printed in full. */
  readonly #cutCells = new Map<string, string>();
  /** The cells of a row that goes on in the next line. */
  #unfinished?: string[];
  readonly #outside = new LeftOutLines();

  constructor(
    private readonly box: Box,
    private readonly rows: RowWriter,
    private readonly context: ReadContext,
  ) {
    rows.pointIsDecimal = false;
    for (const name of box.names) rows.addField(name);
  }

  read(line: Line): LineKind {
    const { box } = this;
    const text = line.text();
    const afterRule = this.#lastWasRule;
    if (text.trim() === box.headerLine.trim()) {
      [this.#place, this.#headerLinesLeft, this.#lastWasRule] = ["header", box.headerLines, false];
      if (this.#headerWritten) return "directive";
      this.#headerWritten = true;
      return this.#write(box.names);
    }
    if (this.#place === "header") {
      if (this.#headerLinesLeft-- > 0) return "directive";
      this.#place = "body";
    }
    if ((this.#lastWasRule = isRule(text))) {
      // The foot of one box, or the top of the next.
      if (afterRule || /^\s*[└╰┗╚]/.test(text)) this.#leave();
      return "directive";
    }

    const cells = this.#place === "body" ? box.cut(text) : undefined;
    const stated = statedCount.exec(text);
    if (
      stated &&
      (!cells || afterRule || /^\(?\d+ rows?( affected| selected)?[).]$/.test(text.trim()))
    ) {
      this.#statedCount =
        (this.#statedCount ?? 0) + Number((stated[1] ?? stated[2]).replace(/\D/g, ""));
      this.#leave();
      return "directive";
    }
    if (cells) return this.#readRow(cells, text);
    if (this.#place === "body" ? !afterRule || box.hasBars(text) : this.#isOtherTable(text)) {
      return "misfit";
    }
    this.#leave();
    if (!/^\s*│/.test(text)) this.#outside.add(line.number, () => text);
    return "directive";
  }

  #leave(): void {
    if (this.#place === "body") this.#place = "after";
  }

  #isOtherTable(text: string): boolean {
    return this.#place === "after" && /[|│].*[|│].*[|│]| \| /.test(text);
  }

  #readRow(own: string[], text: string): LineKind {
    if (own.every((cell) => gap.test(cell))) return "directive";
    const earlier = this.#unfinished;
    const continues = this.box.continues?.(text);
    const cells = own.map((cell, at) => {
      const piece = continues ? cell.replace(/\s*\+$/, "") : cell;
      return [earlier?.[at], piece].filter(Boolean).join("\n");
    });
    this.#unfinished = continues ? cells : undefined;
    if (continues) return "directive";
    this.#rowCount++;
    for (const [field, cell] of cells.entries()) {
      const name = this.box.names[field];
      if (cutCell.test(cell) && !this.#cutCells.has(name)) this.#cutCells.set(name, cell);
    }
    const isNull = (cell: string): boolean =>
      this.box.spellsNull === true && /^(NULL|null|ᴺᵁᴸᴸ)$/.test(cell);
    return this.#write(cells.map((cell) => (isNull(cell) ? "" : cell)));
  }

  #write(cells: string[]): LineKind {
    for (const [field, cell] of cells.entries()) this.rows.setText(field, cell);
    this.rows.widen();
    return "row";
  }

  report(): void {
    const { notices, preview } = this.context;
    const [stated, outside] = [this.#statedCount, this.#outside];
    if (stated !== undefined && stated !== this.#rowCount && !preview) {
      notices.push(
        warning(
          `The table says that it has ${formatCount(stated, "row")}, but ${this.#rowCount} were ` +
            "printed. Export it as CSV to have them all.",
        ),
      );
    }
    for (const [name, cell] of this.#cutCells) {
      notices.push(
        warning(
          `Column ${quoted(name)} seems to have been cut to fit, as in ${quoted(cell)}, so ` +
            "different values may look alike. Export the table, or print it in full.",
        ),
      );
    }
    if (outside.count > 0)
      notices.push(info(`Text around the table was left out: ${outside.list()}.`));
  }
}
