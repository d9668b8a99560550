import { textOf } from "../cells/grid.ts";
import type { DecimalMark } from "../request.ts";
import { type Notation, Trait } from "./notation.ts";
import { readPlain } from "./plain-number.ts";

const currency =
  "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|" +
  "kr\\.?|zł|Kč|Fr\\.|Rs\\.?|元|円";

/** Digits and marks as East Asian keyboards type them. */
const fullWidth = /[％-９]/g;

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
  const text = cell
    .trim()
    .replace(/[−–]/, "-")
    .replace(fullWidth, (sign) => sign.normalize("NFKC"));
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
  if (lastSign || bracketed || text !== cell) traits |= Trait.dressed;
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
  const mark = decimalMark.charCodeAt(0);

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
    plainMark: mark,
    read: (bytes, start, end, values, row) =>
      readPlain(bytes, start, end, mark, values, row) ||
      readWritten(bytes, start, end, values, row),
    exact(bytes, start, end) {
      const text = parseWritten(textOf(bytes, start, end), decimalMark)?.text ?? "";
      return /e/.test(text) ? BigInt(Number(text)) : BigInt(text.split(".")[0]);
    },
  };
}

/** Takes only the values of `notation` that a BIGINT holds: 12.0, but never 12.5. */
export function integersOnly(notation: Notation): Notation {
  return {
    ...notation,
    plainMark: undefined,
    read(bytes, start, end, values, row) {
      const traits = notation.read(bytes, start, end, values, row);
      const fits = Number.isInteger(values[row]) && Math.abs(values[row]) <= 2 ** 63;
      return fits && !(traits & Trait.beyondInteger) ? traits : 0;
    },
  };
}
