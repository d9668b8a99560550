import { Grid } from "../cells/grid.ts";
import { Tally } from "../notices.ts";
import { checkColumnCount } from "../refusal.ts";
import type { NumberFormat } from "./number-format.ts";
import { type Attributes, RichText, type XmlListener } from "./xml.ts";

/** A sheet may claim any size, so a wider claim than this is not believed. */
const widestClaim = 100;

/** Listens to a sheet's XML and gathers its rows, with each cell as a CSV file would have it. */
export class SheetRows implements XmlListener {
  /** Formulas that were saved without a result. */
  readonly uncomputed = new Tally<string>();
  /** Merged ranges that span rows, such as A2:A5. */
  readonly mergedDown: string[] = [];
  #rows: { number: number; cells: string[] }[] = [];
  #width = 0;
  readonly #withDecimals = new Set<number>();
  readonly #inline = new RichText();
  #rowNumber = 0;
  #lastWritten = 0;
  #cells: string[] = [];
  #cell = { field: -1, address: "", type: "", style: 0, value: "", formula: false };

  constructor(
    private readonly strings: string[],
    private readonly formats: NumberFormat[],
  ) {}

  open(tag: string, attribute: Attributes): void {
    if (tag === "c") {
      const address = attribute("r") ?? "";
      const field = address ? fieldOf(address) : this.#cell.field + 1;
      const [type, style] = [attribute("t") ?? "n", Number(attribute("s") ?? 0)];
      this.#cell = { field, address, type, style, value: "", formula: false };
    } else if (tag === "row") {
      this.#rowNumber = Number(attribute("r") ?? this.#rowNumber + 1);
      [this.#cells, this.#cell.field] = [[], -1];
    } else if (tag === "f") this.#cell.formula = true;
    else if (tag === "dimension") {
      const claimed = fieldOf(attribute("ref")?.split(":").at(-1) ?? "") + 1;
      this.#width = claimed <= widestClaim ? claimed : 0;
    } else if (tag === "mergeCell") {
      const range = attribute("ref") ?? "";
      if (new Set(range.match(/\d+/g)).size > 1) this.mergedDown.push(range);
    } else this.#inline.open(tag);
  }

  close(tag: string, text: string): void {
    if (tag === "v") this.#cell.value = text;
    else if (tag === "c") {
      const cell = this.#cellText().trim();
      if (cell === "") return;
      checkColumnCount(this.#cell.field + 1);
      this.#cells[this.#cell.field] = cell;
    } else if (tag === "row" && this.#cells.length > 0) {
      this.#rows.push({ number: this.#rowNumber, cells: this.#cells });
      this.#width = Math.max(this.#width, this.#cells.length);
    } else this.#inline.close(tag, text);
  }

  /** The rows since the last call, all of one width. A row without cells stands for a gap. */
  takeGrid(): Grid {
    const grid = new Grid();
    for (const { number, cells } of this.#rows) {
      if (number > this.#lastWritten + 1) grid.endRow(number - 1);
      for (let field = 0; field < this.#width; field++) grid.addText(cells[field] ?? null);
      grid.endRow((this.#lastWritten = number));
    }
    for (const field of this.#withDecimals) grid.nativeDecimals.add(field);
    this.#rows = [];
    return grid;
  }

  #cellText(): string {
    const { field, address, type, style, value, formula } = this.#cell;
    if (type === "inlineStr") return this.#inline.take();
    if (value === "") {
      if (formula && type !== "str") this.uncomputed.add(address);
      return "";
    }
    if (type === "s") return this.strings[Number(value)] ?? "";
    if (type === "b") return String(value === "1");
    // Some writers store more digits than the number has in Excel.
    if (type !== "n" || /^\d{16,}$/.test(value)) return value;
    const text = (this.formats[style] ?? String)(Number(value));
    if (text.includes(".")) this.#withDecimals.add(field);
    return text;
  }
}

/** C7 is in field 2. */
function fieldOf(address: string): number {
  let field = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++)
    field = field * 26 + (address.charCodeAt(at) & 31);
  return field - 1;
}
