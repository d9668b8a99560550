import { type Attributes, RichText, type XmlListener } from "./xml.ts";

/** A cell as the sheet's XML has it. */
export interface SheetCell {
  row: number;
  field: number;
  /** Such as C7. */
  address: string;
  /** `n` for a number, `s` for a shared string, `e` for an error, and so on. */
  type: string;
  style: number;
  value: string;
  /** Its value is the result of a formula. */
  formula: boolean;
}

/** Listens to a sheet's XML, and passes on each cell. */
export class SheetCells implements XmlListener {
  /** How many columns the sheet says it has. */
  claimedWidth = 0;
  /** Merged ranges that span rows, such as A2:A5. */
  readonly mergedDown: string[] = [];
  readonly #inline = new RichText();
  /** By field, the last row that an array formula fills. Only its first cell has the formula. */
  readonly #arrayEnds: number[] = [];
  #cell: SheetCell = {
    row: 0,
    field: -1,
    address: "",
    type: "",
    style: 0,
    value: "",
    formula: false,
  };

  constructor(private readonly onCell: (cell: SheetCell) => void) {}

  open(tag: string, attribute: Attributes): void {
    const { row } = this.#cell;
    if (tag === "c") {
      const address = attribute("r") ?? "";
      const field = address ? fieldOf(address) : this.#cell.field + 1;
      const [type, style] = [attribute("t") ?? "n", Number(attribute("s") ?? 0)];
      const formula = row <= (this.#arrayEnds[field] ?? 0);
      this.#cell = { row, field, address, type, style, value: "", formula };
    } else if (tag === "row") {
      this.#cell = { ...this.#cell, row: Number(attribute("r") ?? row + 1), field: -1 };
    } else if (tag === "f") {
      this.#cell.formula = true;
      if (attribute("t") === "array") this.#noteArray(lastOf(attribute("ref")));
    } else if (tag === "dimension") this.claimedWidth = fieldOf(lastOf(attribute("ref"))) + 1;
    else if (tag === "mergeCell") {
      const range = attribute("ref") ?? "";
      if (new Set(range.match(/\d+/g)).size > 1) this.mergedDown.push(range);
    } else this.#inline.open(tag);
  }

  close(tag: string, text: string): void {
    if (tag === "v") this.#cell.value = text;
    else if (tag === "c") {
      if (this.#cell.type === "inlineStr") this.#cell.value = this.#inline.take();
      this.onCell(this.#cell);
    } else this.#inline.close(tag, text);
  }

  #noteArray(corner: string): void {
    const lastField = Math.min(fieldOf(corner), lastSheetField);
    for (let { field } = this.#cell; field <= lastField; field++) {
      this.#arrayEnds[field] = Number(/\d+$/.exec(corner));
    }
  }
}

/** Column XFD. */
const lastSheetField = 16_383;

const lastOf = (range = ""): string => range.slice(range.indexOf(":") + 1);

/** C7 is in field 2. */
function fieldOf(address: string): number {
  let field = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++)
    field = field * 26 + (address.charCodeAt(at) & 31);
  return field - 1;
}
