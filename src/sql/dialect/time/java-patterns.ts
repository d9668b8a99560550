/** Spark's datetime patterns, written with DuckDB's `strftime` and `strptime`. */
import { joined, type Sql, sql } from "../../../syntax/sql.ts";
import type { Node } from "../../../syntax/tree.ts";
import { sparkTextOf } from "../../../syntax/written-values.ts";
import { SqlError } from "../../errors.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, letValues } from "./building-blocks.ts";

/** A run of one letter, such as `yyyy`, or text that stands for itself. */
type PatternPart = { letters: string; text?: undefined } | { letters?: undefined; text: string };

export interface Pattern {
  parts: PatternPart[];
  /** Where errors point. */
  at: Node;
  isNull?: boolean;
}

const specifiers: Partial<Record<string, string>> = {
  ...{ y: "%Y", yy: "%y", yyy: "%Y", yyyy: "%Y", D: "%-j", DDD: "%j", d: "%-d", dd: "%d" },
  ...{ M: "%-m", MM: "%m", MMM: "%b", MMMM: "%B", L: "%-m", LL: "%m", LLL: "%b", LLLL: "%B" },
  ...{ E: "%a", EE: "%a", EEE: "%a", EEEE: "%A", a: "%p" },
  ...{ H: "%-H", HH: "%H", h: "%-I", hh: "%I", m: "%-M", mm: "%M", s: "%-S", ss: "%S" },
};

export function patternOf(at: Node, written = sparkTextOf(at)): Pattern {
  if (at.source[at.start].value === "null") return { parts: [], at, isNull: true };
  if (written === undefined) {
    throw new SqlError("Write the pattern here in quotes, such as 'yyyy-MM-dd HH:mm'.", at);
  }
  const found = written.matchAll(/''|'((?:[^']|'')*)'|(([a-zA-Z[\]'])\3*)|[^]/g);
  const parts = Array.from(found, ([whole, quoted, letters]) =>
    letters ? { letters } : { text: (quoted ?? whole).replaceAll("''", "'") },
  );
  return { parts, at };
}

function refuse(letters: string, { at }: Pattern): never {
  const meant = { Y: "yyyy", u: "E", w: "weekofyear()" }[letters[0]];
  throw new SqlError(
    `“${letters}” cannot be used in this pattern. ` +
      (meant
        ? `Spark refuses it too: use ${meant}.`
        : "Patterns are like 'yyyy-MM-dd HH:mm:ss.SSS', with other letters in single quotes."),
    at,
  );
}

/** `offset` is in seconds. */
export function formatWith(pattern: Pattern, reading: Sql, offset: Sql, zone: string): Sql {
  if (pattern.isNull) return sql`CAST(NULL AS VARCHAR)`;
  return letValues("pattern", [reading, offset], (time, seconds) => {
    const pieces: (string | Sql)[] = [];
    for (const { letters, text } of pattern.parts) {
      if (letters === "[" || letters === "]") continue;
      const piece =
        letters === undefined
          ? text.replaceAll("%", "%%")
          : (specifiers[letters] ??
            computed(letters, time, seconds, zone) ??
            refuse(letters, pattern));
      const last = pieces.at(-1);
      if (typeof piece === "string" && typeof last === "string") pieces.splice(-1, 1, last + piece);
      else pieces.push(piece);
    }
    const texts = pieces.map((it) =>
      typeof it === "string" ? sql`strftime(${time}, ${textSql(it)})` : it,
    );
    return sql`CASE WHEN ${time} IS NOT NULL THEN ${joined([sql`''`, ...texts], "||")} END`;
  });
}

/** The fields that `strftime` lacks. */
function computed(letters: string, time: Sql, offset: Sql, zone: string): Sql | undefined {
  const count = letters.length;
  const padded = (number: Sql): Sql => sql`printf(${textSql(`%0${count}d`)}, ${number})`;
  if (/^S{1,9}$/.test(letters)) return sql`left(strftime(${time}, '%f') || '000', ${count})`;
  if (/^(Q{1,2}|q{1,2})$/.test(letters)) return padded(sql`quarter(${time})`);
  if (/^(QQQ|qqq)$/.test(letters)) return sql`'Q' || quarter(${time})`;
  if (/^(QQQQ|qqqq)$/.test(letters))
    return sql`['1st', '2nd', '3rd', '4th'][quarter(${time})] || ' quarter'`;
  if (/^k{1,2}$/.test(letters)) return padded(sql`(hour(${time}) + 23) % 24 + 1`);
  if (/^K{1,2}$/.test(letters)) return padded(sql`hour(${time}) % 12`);
  if (/^y{5,6}$/.test(letters)) return padded(sql`year(${time})`);
  if (letters === "DD") return padded(sql`dayofyear(${time})`);
  if (/^G{1,3}$/.test(letters)) return sql`if(era(${time}) = 1, 'AD', 'BC')`;
  if (letters === "VV" || (zone === "UTC" && /^z{1,3}$/.test(letters))) return textSql(zone);
  if (!/^(X{1,3}|x{1,3}|Z{1,3}|Z{5})$/.test(letters)) return undefined;

  const hours = sql`printf('%s%02d', if(${offset} < 0, '-', '+'), abs(${offset}) // 3600)`;
  const colon = /^(XXX|xxx|Z{5})$/.test(letters) ? ":" : "";
  let minutes = sql`printf(${textSql(`${colon}%02d`)}, abs(${offset}) // 60 % 60)`;
  if (/^x$/i.test(letters)) minutes = sql`if(${offset} % 3600 = 0, '', ${minutes})`;
  const full = sql`${hours} || ${minutes}`;
  return /^(X+|Z{5})$/.test(letters) ? sql`if(${offset} = 0, 'Z', ${full})` : full;
}

/** A TIMESTAMP in UTC. As in Spark, the year is 1970 unless given, and `yy` is in this century. */
export function parseWith(pattern: Pattern, text: Sql): Sql {
  if (pattern.isNull) return asTimestamp(sql`NULL`);
  const has = (test: RegExp): boolean =>
    pattern.parts.some(({ letters = "" }) => test.test(letters));
  let formats = [has(/^y/) ? "" : "%Y "];
  const beforeOptional: string[][] = [];
  for (const { letters, text } of pattern.parts) {
    if (letters === "[") beforeOptional.push(formats);
    else if (letters === "]") formats = [...formats, ...(beforeOptional.pop() ?? [])];
    else {
      const choices =
        letters === undefined ? [text.replaceAll("%", "%%")] : readers(letters, pattern);
      formats = formats.flatMap((format) => choices.map((choice) => format + choice));
    }
  }
  const given = has(/^y/) ? text : sql`'1970 ' || ${text}`;
  const time = asTimestamp(sql`strptime(${given}, [${joined(formats.map(textSql))}])`);
  if (!has(/^yy$/)) return time;
  return letValues("parsed", [time], (t) => sql`${t} + to_years(if(year(${t}) < 2000, 100, 0))`);
}

function readers(letters: string, pattern: Pattern): string[] {
  if (/^S{1,9}$/.test(letters)) return [letters.length > 6 ? "%n" : "%f"];
  if (/^(X{1,3}|x{1,3}|Z{1,3}|Z{5})$/.test(letters)) return ["%z", "Z"];
  return [specifiers[letters]?.replace("%-", "%") ?? refuse(letters, pattern)];
}
