import { unzipSync } from "fflate";
import { checkFitsInMemory } from "../bytes/source.ts";
import { checkUnpackedSize } from "../bytes/unpack.ts";
import { Refusal } from "../refusal.ts";
import { builtInCode, type NumberFormat, numberFormat } from "./number-format.ts";
import { parseXml, RichText } from "./xml.ts";

export interface Sheet {
  name: string;
  hidden: boolean;
  path: string;
}

/** A sheet larger than this is taken to hold a table without a look. */
const smallSheet = 1 << 18;

/** The parts of an xlsx file, unpacked when they are asked for. */
export class Workbook {
  readonly sheets: Sheet[] = [];
  readonly #zip: Uint8Array;
  /** The unpacked size of each part. */
  readonly #sizes = new Map<string, number>();
  /** The paths of the workbook's parts, by their id and by their kind. */
  readonly #paths = new Map<string | undefined, string>();
  #from1904 = false;
  /** Its writer computed no formulas, and asks the spreadsheet to. */
  needsCalculation = false;

  constructor(zip: Uint8Array) {
    this.#zip = zip;
    unzipSync(zip, { filter: ({ name, originalSize }) => !this.#sizes.set(name, originalSize) });
    if (!this.#sizes.has("xl/workbook.xml")) throw notAWorkbook([...this.#sizes.keys()]);

    parseXml(this.part("xl/_rels/workbook.xml.rels"), {
      open: (tag, attribute) => {
        if (tag !== "Relationship") return;
        const target = attribute("Target") ?? "";
        const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
        this.#paths.set(attribute("Id"), path).set(attribute("Type")?.split("/").at(-1), path);
      },
    });
    parseXml(this.part("xl/workbook.xml"), {
      open: (tag, attribute) => {
        const isSet = (name: string): boolean => /^(1|true)$/.test(attribute(name) ?? "");
        if (tag === "workbookPr") this.#from1904 ||= isSet("date1904");
        if (tag === "calcPr") this.needsCalculation = isSet("fullCalcOnLoad");
        if (tag !== "sheet") return;
        const path = this.#paths.get(attribute("id")) ?? "";
        const hidden = /hidden/i.test(attribute("state") ?? "");
        this.sheets.push({ name: attribute("name") ?? "", hidden, path });
      },
    });
  }

  part(path = ""): Uint8Array | undefined {
    const size = this.#sizes.get(path);
    if (size === undefined) return undefined;
    checkFitsInMemory(size);
    checkUnpackedSize(this.#zip.length, size);
    return unzipSync(this.#zip, { filter: ({ name }) => name === path })[path];
  }

  /** A sheet of `notes` has nothing beyond its first column. */
  contentOf({ path }: Sheet): "nothing" | "notes" | "table" {
    if ((this.#sizes.get(path) ?? 0) > smallSheet) return "table";
    const xml = new TextDecoder().decode(this.part(path));
    if (!/<(\w+:)?(v|is|f)[ >]/.test(xml)) return "nothing";
    return /\br="[B-Z]\d/.test(xml) ? "table" : "notes";
  }

  /** The texts that cells name by their number. */
  sharedStrings(): string[] {
    const strings: string[] = [];
    const richText = new RichText();
    parseXml(this.part(this.#paths.get("sharedStrings")), {
      open: (tag) => richText.open(tag),
      close(tag, text) {
        if (tag === "si") strings.push(richText.take());
        else richText.close(tag, text);
      },
    });
    return strings;
  }

  /** The number format of each style, which cells name by its number. */
  formats(): NumberFormat[] {
    const codes = new Map<number, string | undefined>();
    const formats: NumberFormat[] = [];
    let section = "";
    parseXml(this.part(this.#paths.get("styles")), {
      open: (tag, attribute) => {
        if (/^(numFmts|cellStyleXfs|cellXfs|dxfs)$/.test(tag)) section = tag;
        const id = Number(attribute("numFmtId") ?? 0);
        if (tag === "numFmt" && section === "numFmts") codes.set(id, attribute("formatCode"));
        if (tag === "xf" && section === "cellXfs") {
          formats.push(numberFormat(codes.get(id) ?? builtInCode(id), this.#from1904));
        }
      },
    });
    return formats;
  }
}

function notAWorkbook(parts: string[]): Refusal {
  if (parts.some((part) => /^(content\.xml|xl\/workbook\.bin|Index\/.*\.iwa)$/.test(part))) {
    return new Refusal("is an OpenDocument, Numbers or .xlsb file. Save it as .xlsx or CSV.");
  }
  return new Refusal(
    "is an Office document, but not a workbook. Copy its table and paste it instead.",
  );
}
