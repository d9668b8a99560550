import { recognizeSketch } from "../sketch/kinds.ts";
import { isNumeric } from "../values/columns.ts";
import { displayWidth } from "../values/display-width.ts";
import { formatValue, isNumber } from "../values/format/value.ts";
import { formatCount } from "../values/plural.ts";
import type { ColumnInfo, Rows, Value } from "../values/rows.ts";

/** Aligned columns for a person to read. Rows past `limit` are only counted. */
export function textTable({ columns, rows }: Rows, limit = Infinity): string {
  const shown = rows.slice(0, limit);
  const blocks = columns.map((column, index) => {
    const cells = [column.name, ...shown.map((row) => cellText(row[index], column))].map(visible);
    const width = cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0);
    const [name, ...values] = cells.map((cell) => {
      const padding = " ".repeat(width - displayWidth(cell));
      return isNumeric(column) ? padding + cell : cell + padding;
    });
    return [name, "─".repeat(width)].concat(values);
  });
  const lines = (blocks[0] ?? []).map((_, line) =>
    blocks
      .map((block) => block[line])
      .join("  ")
      .trimEnd(),
  );
  const count = formatCount(rows.length, "row");
  lines.push(shown.length < rows.length ? `(the first ${shown.length} of ${count})` : `(${count})`);
  return [...lines, ...unitsLine(columns)].join("\n");
}

/** Below the table, so that its header has only the names that a query would use. */
function unitsLine(columns: ColumnInfo[]): string[] {
  const units = columns.flatMap(({ name, unit = "" }) =>
    /\p{L}/u.test(unit) ? `${name} in ${unit}` : [],
  );
  return units.length > 0 ? [visible(`Units: ${units.join(", ")}`)] : [];
}

function cellText(value: Value, column: ColumnInfo): string {
  const kind = column.kind === "sketch" && recognizeSketch(value);
  if (!kind) return valueText(value);
  return `${kind.label} of ${formatCount(kind.fromBytes(value as Uint8Array).count, "value")}`;
}

function valueText(value: Value): string {
  // Fifteen digits are all that a double vouches for, so 0.1 + 0.2 shows as 0.3.
  if (typeof value === "number" && !Number.isInteger(value)) return String(+value.toPrecision(15));
  if (isNumber(value) || typeof value === "string") return String(value);
  if (Array.isArray(value)) return `[${value.map(valueText).join(", ")}]`;
  if (value === null || typeof value === "boolean" || value instanceof Uint8Array) {
    return formatValue(value);
  }
  const fields = Object.entries(value).map(([name, item]) => `${name}: ${valueText(item)}`);
  return `{${fields.join(", ")}}`;
}

const escapes: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Control characters in data would break the table's lines, or command the terminal. */
function visible(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => escapes[control] ?? `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}
