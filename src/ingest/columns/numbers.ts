import { textOf } from "../cells/grid.ts";
import type { DecimalMark } from "../request.ts";
import { longDecimal, powersOfTen } from "./long-decimal.ts";
import { type Notation, Trait } from "./notation.ts";

const [comma, minus, dot, zero] = [44, 45, 46, 48];

const currency =
  "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|" +
  "kr\\.?|zł|Kč|Fr\\.|Rs\\.?|元|円";

/** Signs and a unit around the digits. */
const dressed = new RegExp(
  `^([-+]?)\\s?(${currency}|%)?\\s?([-+(]?)([\\d.,](?:[\\d.,\\s'’]*[\\d.,])?)(?:[eE]([-+]?\\d{1,3}))?` +
    `([-)]?)\\s?(${currency}|%)?$`,
  "u",
);

/** Digits in threes, or in India's twos and a three, with one kind of mark between them. */
function digitsPattern(decimal: string, group: string): RegExp {
  const indian = group === "," ? "|[1-9]\\d?,(?:\\d\\d,)+\\d{3}" : "";
  const grouped = `[1-9]\\d{0,2}([${group}\\s'’])(?:\\d{3}\\2)*\\d{3}${indian}`;
  return new RegExp(`^(\\d*|${grouped})(?:[${decimal}](\\d*))?$`);
}

const digitsPatterns = { ".": digitsPattern(".", ","), ",": digitsPattern(",", ".") };

interface Written {
  /** As JavaScript would write it, but with every digit. */
  text: string;
  traits: number;
  unit?: string;
}

function parseWritten(cell: string, mark: DecimalMark): Written | undefined {
  const text = cell.trim().replace(/[−–]/, "-");
  const bracketed = text.startsWith("(") && text.endsWith(")");
  const parts = dressed.exec(bracketed ? text.slice(1, -1) : text);
  if (!parts) {
    const infinite = /^([-+]?)(inf|infinity|∞)$/i.exec(text);
    return infinite ? { text: `${infinite[1]}Infinity`, traits: Trait.fraction } : undefined;
  }
  const [, outerSign, prefix, innerSign, figure, exponent, lastSign, suffix] = parts;
  const signs = (bracketed ? "()" : "") + outerSign + innerSign + lastSign;
  const digits = digitsPatterns[mark].exec(figure);
  if (!digits || (prefix && suffix) || !["", "+", "-", "()"].includes(signs)) return undefined;
  const [, written, , decimals] = digits;
  const whole = written.replace(/\D/g, "");
  if (whole === "" && !decimals) return undefined;

  const unit = prefix ?? suffix;
  let traits = unit === "%" ? Trait.percent : Trait.noPercent;
  if (/[.,]/.test(figure)) traits |= Trait.conventional;
  if (whole !== written) traits |= Trait.grouped;
  if (decimals !== undefined || exponent) traits |= Trait.fraction;
  const isPhone = signs === "+" && whole.length > 7 && !(traits & Trait.conventional);
  if (!unit && (/^0\d/.test(whole) || isPhone)) traits |= Trait.code;
  const sign = signs === "-" || signs === "()" ? "-" : "";
  if (whole.length > 15) traits |= sizeTraits(BigInt(sign + whole));
  const tail = (decimals ? `.${decimals}` : "") + (exponent ? `e${exponent}` : "");
  return { text: sign + (whole || "0") + tail, traits, unit };
}

function sizeTraits(whole: bigint): number {
  const double = Number(whole);
  const survives =
    String(double) === String(whole) || (isFinite(double) && BigInt(double) === whole);
  const isInteger = BigInt.asIntN(64, whole) === whole;
  return (survives ? 0 : Trait.beyondDouble) | (isInteger ? 0 : Trait.beyondInteger);
}

/** Numbers as people write them. The percent and currency signs met are added to `units`. */
export function numberNotation(decimalMark: DecimalMark, units?: Set<string>): Notation {
  const [mark, thousands] = decimalMark === "." ? [dot, comma] : [comma, dot];

  const readWritten: Notation["read"] = (bytes, start, end, values, row) => {
    const written = end - start < 400 && parseWritten(textOf(bytes, start, end), decimalMark);
    if (!written) return 0;
    const value = Number(written.text);
    if (!Number.isFinite(value) && !written.text.endsWith("Infinity")) return 0;
    if (written.unit) units?.add(written.unit);
    values[row] = value;
    return Trait.fits | written.traits;
  };

  return {
    family: "number",
    decimalMark,
    // Digits and marks are read in place. Up to 15 digits, one division rounds correctly.
    read(bytes, start, end, values, row) {
      const negative = bytes[start] === minus;
      const first = negative ? start + 1 : start;
      let head = 0;
      let tail = 0;
      let digits = 0;
      let point = -1;
      let traits = Trait.fits | Trait.noPercent;
      for (let at = first; at < end; at++) {
        const digit = bytes[at] - zero;
        if (digit >= 0 && digit <= 9) {
          if (digits++ < 15) head = head * 10 + digit;
          else tail = tail * 10 + digit;
        } else if (bytes[at] === mark && point < 0) {
          point = digits;
          traits |= Trait.fraction | Trait.conventional;
        } else if (bytes[at] === thousands && point < 0 && groupsThousands(bytes, first, at, end)) {
          traits |= Trait.grouped | Trait.conventional;
        } else return readWritten(bytes, start, end, values, row);
      }
      if (digits === 0) return 0;
      const wholeDigits = point < 0 ? digits : point;
      const decimals = digits - wholeDigits;
      let size = NaN;
      if (digits <= 15) size = head / powersOfTen[decimals];
      else if (wholeDigits <= 15 && digits <= 22)
        size = longDecimal(head, tail, digits - 15, decimals);
      if (Number.isNaN(size)) return readWritten(bytes, start, end, values, row);

      values[row] = negative ? -size : size;
      return wholeDigits > 1 && bytes[first] === zero ? traits | Trait.code : traits;
    },
    exact(bytes, start, end) {
      const text = parseWritten(textOf(bytes, start, end), decimalMark)?.text ?? "";
      return /e/.test(text) ? BigInt(Number(text)) : BigInt(text.split(".")[0]);
    },
  };
}

/** Whether the mark at `at` has exactly three digits after it, and a proper group before it. */
function groupsThousands(bytes: Uint8Array, first: number, at: number, end: number): boolean {
  const isDigit = (place: number): boolean =>
    place < end && bytes[place] >= zero && bytes[place] <= zero + 9;
  const leads = at - first > 3 ? bytes[at - 4] === bytes[at] : at > first && bytes[first] !== zero;
  return leads && isDigit(at + 1) && isDigit(at + 2) && isDigit(at + 3) && !isDigit(at + 4);
}

/** Takes only the values of `notation` that a BIGINT holds: 12.0, but never 12.5. */
export function integersOnly(notation: Notation): Notation {
  return {
    ...notation,
    read(bytes, start, end, values, row) {
      const traits = notation.read(bytes, start, end, values, row);
      const fits = Number.isInteger(values[row]) && Math.abs(values[row]) <= 2 ** 63;
      return fits && !(traits & Trait.beyondInteger) ? traits : 0;
    },
  };
}
