import { dateNotation } from "../columns/dates.ts";
import { isMissing } from "../columns/missing.ts";
import { type Notation, valueOf } from "../columns/notation.ts";
import { numberNotation } from "../columns/numbers.ts";

export type CellContent = "empty" | "number" | "date" | "boolean" | "text";

const encoder = new TextEncoder();
const notations: [Notation, CellContent][] = [
  [numberNotation("."), "number"],
  [numberNotation(","), "number"],
  [dateNotation("dmy"), "date"],
  [dateNotation("mdy"), "date"],
];

/** What one cell looks like by itself. It helps to find a table's edges, never to type a column. */
export function cellKind(text = ""): CellContent {
  const bytes = encoder.encode(text.trim());
  if (bytes.length === 0 || isMissing(bytes, 0, bytes.length)) return "empty";
  if (/^(true|false)$/i.test(text)) return "boolean";
  if (!/\d/.test(text)) return "text";
  return notations.find(([notation]) => !Number.isNaN(valueOf(notation, bytes)))?.[1] ?? "text";
}

/** The commonest item; of several, the first to get there. */
export function commonest<Item>(items: Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  let [best, most]: [Item | undefined, number] = [undefined, 0];
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count > most) [best, most] = [item, count];
  }
  return best;
}

/** What most of a column's filled cells look like. */
export function columnKind(rows: string[][], field: number): CellContent {
  const kinds = rows.map((row) => cellKind(row[field])).filter((kind) => kind !== "empty");
  return commonest(kinds) ?? "empty";
}
