import type { Rows, Value } from "./rows.ts";

/** A JavaScript number gives back any decimal of so many significant digits. */
export const exactDigits = 15;

/** A DECIMAL with a fraction, from DuckDB's text: a number, unless that might round it. */
export function readDecimal(text: string): number | string {
  if (text.length <= exactDigits) return Number(text);
  const trimmed = text.replace(/\.?0*$/, "").replace(/^(-?)\./, "$10.");
  const significant = trimmed.replace(/\D/g, "").replace(/^0+/, "");
  return significant.length <= exactDigits ? Number(text) : trimmed;
}

/** For arithmetic: the rows with each long DECIMAL as the nearest number. */
export function withDecimalsRounded({ columns, rows }: Rows): Value[][] {
  return rows.map((row) =>
    row.map((value, at) =>
      typeof value === "string" && columns[at].kind === "number" ? Number(value) : value,
    ),
  );
}
