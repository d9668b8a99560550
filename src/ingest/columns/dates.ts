import { textOf } from "../cells/grid.ts";
import type { DateOrder } from "../request.ts";
import { type Notation, Trait } from "./notation.ts";
import { fullYear, withNumericMonth } from "./spelled-dates.ts";

const [space, plus, comma, dash, dot, slash, zero, colon] = [32, 43, 44, 45, 46, 47, 48, 58];
const [upperT, upperZ] = [84, 90];
const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const encoder = new TextEncoder();

/**
 * Dates and timestamps, as microseconds since 1970 in UTC. A year of four digits in first place
 * and a month's name need no `dateOrder`. With `compact`, 20240304 and 20240304101500 fit too.
 */
export function dateNotation(dateOrder: DateOrder, compact = false): Notation {
  const scanner = new DateScanner(dateOrder);
  const scan = (bytes: Uint8Array, start: number, end: number): number => {
    if (end - start < 6 || end - start > 64) return 0;
    const traits = scanner.scan(bytes, start, end);
    if (traits) return traits;
    const text = textOf(bytes, start, end).trim();
    if (!/\d/.test(text) || (!compact && /^-?\d*[.,]?\d*$/.test(text))) return 0;
    const spelled = withNumericMonth(compact ? withMarks(text) : text);
    const rewritten = encoder.encode(spelled);
    const found = scanner.scan(rewritten, 0, rewritten.length);
    return found && found | Trait.dressed;
  };
  return {
    family: "date",
    dateOrder,
    read(bytes, start, end, values, row) {
      const traits = scan(bytes, start, end);
      values[row] = scanner.seconds * 1e6 + scanner.microseconds;
      return traits;
    },
    exact(bytes, start, end) {
      scan(bytes, start, end);
      return BigInt(scanner.seconds) * 1_000_000n + BigInt(scanner.microseconds);
    },
  };
}

function withMarks(text: string): string {
  const timed = /^((?:19|20)\d\d)(\d\d)(\d\d)T?(\d\d)(\d\d)?(\d\d)?(Z?)$/.exec(text);
  if (!timed) return text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const [, year, month, day, hour, minute = "00", second = "00", zone] = timed;
  return `${year}-${month}-${day} ${hour}:${minute}:${second}${zone}`;
}

/** Reads a date made of digits, and its time, without making a string. */
class DateScanner {
  seconds = 0;
  microseconds = 0;
  #bytes: Uint8Array = new Uint8Array();
  #at = 0;
  #end = 0;
  /** How many digits `#number` last read. */
  #digits = 0;
  /** The last day that was read, as digits and in seconds. The next row usually has it too. */
  #lastDay = -1;
  #lastDaySeconds = 0;

  constructor(private readonly order: DateOrder) {}

  /** The cell's traits, or 0. */
  scan(bytes: Uint8Array, start: number, end: number): number {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
    this.microseconds = 0;
    if (end - start === 19 && this.#isoTimestamp(bytes, start)) {
      return Trait.fits | Trait.time | Trait.unzoned;
    }
    const date = this.#date();
    if (!date || this.#at === end) return date;
    const time = this.#time();
    const zone = time && this.#zone();
    return zone && this.#at === end ? date | time | zone : 0;
  }

  /** 2024-03-04 10:15:00 is so common that it is worth reading by position. */
  #isoTimestamp(bytes: Uint8Array, at: number): boolean {
    if (bytes[at + 4] !== dash || bytes[at + 7] !== dash) return false;
    if (bytes[at + 10] !== space && bytes[at + 10] !== upperT) return false;
    if (bytes[at + 13] !== colon || bytes[at + 16] !== colon) return false;
    const year = 100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2);
    const hour = twoDigits(bytes, at + 11);
    const minute = twoDigits(bytes, at + 14);
    const second = twoDigits(bytes, at + 17);
    if (year > 9999 || hour > 23 || minute > 59 || second > 60) return false;
    if (!this.#setDay(year, twoDigits(bytes, at + 5), twoDigits(bytes, at + 8))) return false;
    this.seconds += hour * 3600 + minute * 60 + second;
    return true;
  }

  #date(): number {
    const a = this.#number();
    const aDigits = this.#digits;
    const mark = this.#peek();
    if (mark !== dash && mark !== slash && mark !== dot) return 0;
    this.#at++;
    const b = this.#number();
    const bDigits = this.#digits;
    if (bDigits < 1 || bDigits > 2 || !this.#skip(mark)) return 0;
    const c = this.#number();
    const cDigits = this.#digits;

    const fits = aDigits === 4 && mark === dash ? Trait.fits : Trait.fits | Trait.dressed;
    if (aDigits === 4) return cDigits <= 2 && this.#setDay(a, b, c) ? fits : 0;
    if (aDigits < 1 || aDigits > 2 || (cDigits !== 2 && cDigits !== 4)) return 0;
    // 1.2.10 is a version.
    if (cDigits === 2 && mark === dot && aDigits + bDigits < 4) return 0;
    const year = cDigits === 2 ? fullYear(c) : c;
    const valid =
      this.order === "ymd"
        ? aDigits === 2 && cDigits === 2 && this.#setDay(fullYear(a), b, c)
        : this.#setDay(year, this.order === "dmy" ? b : a, this.order === "dmy" ? a : b);
    if (!valid) return 0;
    return a === b && cDigits === 4 ? fits : fits | Trait.conventional;
  }

  #setDay(year: number, month: number, day: number): boolean {
    if (month < 1 || month > 12 || day < 1 || day > 31) return false;
    const digits = 10_000 * year + 100 * month + day;
    this.seconds = this.#lastDaySeconds;
    if (digits === this.#lastDay) return true;
    const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    if (day > monthLengths[month - 1] + Number(leap)) return false;
    // Years start in March here, which puts the leap day last.
    const y = month > 2 ? year : year - 1;
    const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
    const leapDays = (y >> 2) - Math.floor(y / 100) + Math.floor(y / 400);
    this.seconds = this.#lastDaySeconds = (365 * y + leapDays + dayOfYear - 719_468) * 86_400;
    this.#lastDay = digits;
    return true;
  }

  #time(): number {
    this.#skip(comma);
    if (!this.#skip(upperT) && !this.#skip(space)) return 0;
    let hour = this.#number();
    if (this.#digits < 1 || this.#digits > 2 || !this.#skip(colon)) return 0;
    const minute = this.#number();
    if (this.#digits !== 2) return 0;
    const second = this.#skip(colon) ? this.#number() : 0;
    if (this.#digits !== 2) return 0;

    let traits: number = Trait.time;
    if (this.#skip(dot) || this.#skip(comma)) {
      const fraction = this.#number();
      if (this.#digits < 1 || this.#digits > 9) return 0;
      let nanoseconds = fraction;
      for (let digits = this.#digits; digits < 9; digits++) nanoseconds *= 10;
      this.microseconds = Math.floor(nanoseconds / 1000);
      if (nanoseconds % 1000 !== 0) traits |= Trait.nanoseconds;
    }
    this.#skip(space);
    const afternoon = this.#skipWord("pm");
    if (afternoon || this.#skipWord("am")) {
      if (hour > 12) return 0;
      traits |= Trait.dressed;
      hour = (hour % 12) + (afternoon ? 12 : 0);
      this.#skip(space);
    }
    if (hour > 23 || minute > 59 || second > 60) return 0;
    this.seconds += hour * 3600 + minute * 60 + second;
    return traits;
  }

  #zone(): number {
    if (this.#at === this.#end) return Trait.unzoned;
    if (this.#skip(upperZ)) return Trait.zoned;
    const named = this.#skipWord("utc") || this.#skipWord("gmt");
    const sign = this.#skip(plus) ? 1 : this.#skip(dash) ? -1 : 0;
    if (sign === 0) return named ? Trait.zoned : 0;
    const figure = this.#number();
    const joined = this.#digits === 4;
    if (this.#digits < 1 || this.#digits > 4 || this.#digits === 3) return 0;
    const hours = joined ? Math.floor(figure / 100) : figure;
    const minutes = joined ? figure % 100 : this.#skip(colon) ? this.#number() : 0;
    if (hours > 14 || minutes > 59) return 0;
    this.seconds -= sign * (hours * 3600 + minutes * 60);
    return hours + minutes > 0 ? Trait.zoned | Trait.shifted : Trait.zoned;
  }

  #number(): number {
    const start = this.#at;
    let value = 0;
    let at = start;
    for (; at < this.#end; at++) {
      const digit = this.#bytes[at] - zero;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.#at = at;
    this.#digits = at - start;
    return value;
  }

  #peek(): number {
    return this.#at < this.#end ? this.#bytes[this.#at] : -1;
  }

  #skip(byte: number): boolean {
    if (this.#peek() !== byte) return false;
    this.#at++;
    return true;
  }

  #skipWord(lowerCase: string): boolean {
    if (this.#at + lowerCase.length > this.#end) return false;
    for (let index = 0; index < lowerCase.length; index++) {
      if ((this.#bytes[this.#at + index] | 0x20) !== lowerCase.charCodeAt(index)) return false;
    }
    this.#at += lowerCase.length;
    return true;
  }
}

/** Too large for any part of a date, if they are not both digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] ^ zero;
  const ones = bytes[at + 1] ^ zero;
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : 10_000;
}
