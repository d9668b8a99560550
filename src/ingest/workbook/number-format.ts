/** Writes a cell's number as the text that means the same in a CSV file. It never rounds. */
export type NumberFormat = (value: number) => string;

const millisecondsADay = 86_400_000;

/** The formats that have a number but no code in the file (ECMA-376, part 1, 18.8.30). */
export function builtInCode(id: number): string {
  const isIn = (low: number, high: number): boolean => id >= low && id <= high;
  if (isIn(9, 10)) return "0%";
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47)) return "h:mm";
  return isIn(14, 22) || isIn(27, 36) || isIn(50, 58) ? "yyyy-mm-dd" : "General";
}

/** `from1904` is for workbooks that count days as old Macs did. */
export function numberFormat(code: string, from1904: boolean): NumberFormat {
  const symbols = code
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, "")
    .split(";")[0];
  const hasDigits = /[#?]|(?<![.,]0*)0/.test(symbols);
  if (
    !hasDigits &&
    (/[yd]/i.test(symbols) || /^[^hs]*m[^hs]*$/i.test(symbols.replace(/\[m+\]/i, "h")))
  ) {
    return (days) => dateText(days, from1904);
  }
  if (!hasDigits && /[hms]/i.test(symbols)) return timeText;
  if (symbols.includes("%")) return (value) => `${Number((value * 100).toPrecision(15))}%`;
  // A postcode is stored as a number and shown with its zeros.
  if (/^0{2,}$/.test(code)) {
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, "0"));
  }
  const currency = /\p{Sc}/u.exec(code.replace(/\[\$/g, "["))?.[0] ?? "";
  return (value) => `${value}${currency}`;
}

function dateText(days: number, from1904: boolean): string {
  // Excel counts a 29 February 1900, which never was.
  const daysTo1970 = from1904 ? 24_107 : days < 60 ? 25_568 : 25_569;
  const date = new Date(Math.round((days - daysTo1970) * millisecondsADay));
  if (!(days >= 0 && date.getUTCFullYear() <= 9999)) return String(days);
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/( 00:00:00)?\.000Z|Z/, "");
}

/** A time of day, or a duration such as 36:15:00. */
function timeText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * millisecondsADay);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(13, -1).replace(".000", "");
  return `${days < 0 ? "-" : ""}${hours}${rest}`;
}
