/** DuckDB's date and time functions, for TIMESTAMPTZ arguments. */
import { words } from "../../../syntax/cursor.ts";
import { literalText } from "../../../syntax/literal-text.ts";
import { joined, raw, type Sql, sql } from "../../../syntax/sql.ts";
import { unquote } from "../../../syntax/tokens.ts";
import type { Call, Node } from "../../../syntax/tree.ts";
import { SqlError } from "../../errors.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { asZoned, byType, isZonedSql, letValues } from "./building-blocks.ts";
import * as calendar from "./calendar.ts";
import { type Clock, clockOf } from "./clock.ts";
import { instantOf, onClock, type Operand, operandsOf, withReplaced } from "./operands.ts";
import { surveyOf } from "./survey.ts";
import { noticeUtcColumns } from "./utc-notice.ts";

interface Use {
  call: Call;
  clock: Clock;
  /** All the arguments, with each time as an instant: a TIMESTAMP in UTC. */
  args: Sql[];
}

/** A function whose arguments at `times` are instants if one of them is a TIMESTAMPTZ. */
interface ZonedFunction {
  times: number[];
  write(use: Use): Sql;
}

const nameOf = (call: Call): Sql => raw(call.name.value);

/** The name of the part that comes first in `date_trunc('day', …)` or `extract(day FROM …)`. */
function partOf(call: Call): string {
  const isExtract = call.name.value === "extract";
  const part = isExtract
    ? unquote(call.source[call.args[0].start - 2].text)
    : literalText(call.args[0]);
  if (part !== undefined) return part.toLowerCase();
  throw new PartNotWritten(
    `For a TIMESTAMPTZ, write the part that ${call.name.value} takes in quotes, such as 'day'.`,
    call.args[0],
  );
}

class PartNotWritten extends SqlError {}

function partSql(clock: Clock, part: string, instant: Sql): Sql {
  if (part === "epoch") return sql`epoch(${instant})`;
  if (part === "timezone") return calendar.offsetOf(clock, instant);
  if (part === "timezone_hour") return sql`(${calendar.offsetOf(clock, instant)} // 3600)`;
  if (part === "timezone_minute") return sql`(${calendar.offsetOf(clock, instant)} // 60 % 60)`;
  return sql`date_part(${textSql(part)}, ${clock.reading(instant)})`;
}

/** `strftime` of a TIMESTAMP knows no offset, so the format is cut where it asks for one. */
function formatted({ call, clock, args }: Use): Sql {
  const [instant, format] = literalText(call.args[0]) === undefined ? args : args.toReversed();
  const written = call.args.map(literalText).find((text) => text !== undefined) ?? "";
  const pieces = written.match(/%[zZ]|(?:%[^zZ]|[^%])+/g) ?? [];
  if (!pieces.some((piece) => /^%z$/i.test(piece)))
    return sql`strftime(${clock.reading(instant)}, ${format})`;
  return letValues("formatted", [instant], (t) => {
    const texts = pieces.map((piece) => {
      if (piece === "%z") return calendar.offsetText(clock, t);
      if (piece === "%Z") return sql`CASE WHEN ${t} IS NOT NULL THEN ${textSql(clock.zone)} END`;
      return sql`strftime(${clock.reading(t)}, ${textSql(piece)})`;
    });
    return joined(texts, "||");
  });
}

const entries: [string, number[], ZonedFunction["write"]][] = [
  [
    `year month day hour minute second millisecond microsecond quarter week weekofyear weekday
     dayofweek dayofmonth dayofyear isodow isoyear yearweek decade century millennium era julian
     dayname monthname last_day date`,
    [0],
    ({ call, clock, args }) => sql`${nameOf(call)}(${clock.reading(args[0])})`,
  ],
  [
    "epoch timezone timezone_hour timezone_minute",
    [0],
    ({ call, clock, args }) => partSql(clock, call.name.value, args[0]),
  ],
  ["extract", [0], ({ call, clock, args }) => partSql(clock, partOf(call), args[0])],
  ["date_part datepart", [1], ({ call, clock, args }) => partSql(clock, partOf(call), args[1])],
  [
    "date_trunc datetrunc",
    [1],
    ({ call, clock, args }) => asZoned(calendar.truncated(clock, partOf(call), args[1])),
  ],
  [
    "date_diff datediff",
    [1, 2],
    ({ call, clock, args }) => calendar.boundariesBetween(clock, partOf(call), args[1], args[2]),
  ],
  [
    "date_sub datesub",
    [1, 2],
    ({ call, clock, args }) => calendar.partsBetween(clock, partOf(call), args[1], args[2]),
  ],
  ["date_add", [0], ({ clock, args }) => asZoned(calendar.plus(clock, args[0], args[1]))],
  [
    "age",
    [0, 1],
    ({ clock, args }) => {
      const today = sql`CAST(CAST(${clock.reading(sql`CAST(now() AS TIMESTAMP)`)} AS DATE) AS TIMESTAMP)`;
      return sql`age(${args.length === 1 && sql`${today},`} ${joined(args.map(clock.reading))})`;
    },
  ],
  ["strftime", [0, 1], formatted],
  // Unless it is given a zone, DuckDB cuts buckets in UTC.
  ["time_bucket", [1, 2], ({ args }) => asZoned(sql`time_bucket(${joined(args)})`)],
  [
    "range generate_series",
    [0, 1],
    ({ call, clock, args: [start, end, step] }) =>
      sql`CAST(${calendar.series(clock, nameOf(call), start, end, step)} AS TIMESTAMPTZ[])`,
  ],
];

const zonedFunctions = new Map(
  entries.flatMap(([names, times, write]) =>
    [...words(names)].map((name): [string, ZonedFunction] => [name, { times, write }]),
  ),
);

/** Those whose answer for a TIMESTAMP does not depend on where its days start. */
const zoneless = words("epoch date_add date_sub datesub age range generate_series time_bucket");

/** The arguments of a call of one of DuckDB's time functions that stand for times. */
export function timeArguments({ name, args }: Call): Node[] {
  const { times = [] } = zonedFunctions.get(name.value) ?? {};
  const isSeries = ["range", "generate_series"].includes(name.value);
  if (times[0] >= args.length || (isSeries && args.length !== 3)) return [];
  const found = args.filter((_, index) => times.includes(index));
  return name.value === "strftime"
    ? found.filter((it) => !literalText(it)?.includes("%")).slice(0, 1)
    : found;
}

export async function rewriteZonedCall(call: Call, place: Place): Promise<Sql | undefined> {
  const times = timeArguments(call);
  if (!zoneless.has(call.name.value)) await noticeUtcColumns(times, place);
  if (
    !(await surveyOf(place)).mayBeZoned ||
    (!call.isDuckDb && (await place.isUsers(call.name.value)))
  ) {
    return undefined;
  }
  const operands = (await operandsOf(times, place)).filter(({ type }) => type !== "interval");
  const isZoned = operands.some(({ type }) => type === "zoned");
  const isTableFunction = place.ancestors.at(-1)?.kind === "source";
  const isSeries = ["range", "generate_series"].includes(call.name.value);
  if (!isZoned && (isSeries || operands.every(({ type }) => type !== "unknown"))) return undefined;

  const clock = await clockOf(place.session, place.session.zone);
  const zoned = (given: Operand[]): Sql => {
    const args = call.args.map((node) => {
      const time = given.find((operand) => operand.node === node);
      return time ? instantOf(time, clock) : place.rewritten(node);
    });
    return zonedFunctions.get(call.name.value)!.write({ call, clock, args });
  };
  if (isZoned && isTableFunction) {
    return sql`(SELECT unnest(${zoned(operands)}) AS ${nameOf(call)})`;
  }
  if (isZoned) return zoned(operands);
  try {
    return forEitherType(call, operands, clock, place, zoned);
  } catch (error) {
    if (error instanceof PartNotWritten) return undefined;
    throw error;
  }
}

/** Where an operand's type is known only once a macro is called, DuckDB is left to choose by it. */
export function forEitherType(
  node: Node,
  operands: Operand[],
  clock: Clock,
  place: Place,
  zoned: (operands: Operand[]) => Sql,
): Sql {
  const free = operands.filter(({ text }) => text === undefined);
  return letValues(
    "either",
    free.map((operand) => operand.sql),
    (...values) => {
      const bound = free.map((operand, index) => ({ ...operand, sql: values[index] }));
      const asTimes = operands.map((operand) => {
        const it = bound.find(({ node }) => node === operand.node) ?? operand;
        return it.type === "unknown" ? { ...it, sql: sql`TRY_CAST(${it.sql} AS TIMESTAMP)` } : it;
      });
      const plain = new Map(bound.map((operand) => [operand.node, onClock(operand, clock)]));
      const anyIsZoned = joined(values.map(isZonedSql), "OR");
      return byType(anyIsZoned, zoned(asTimes), withReplaced(node, plain, place));
    },
  );
}
