/** Spark's `window()`. Each row is there once for every window that holds it. */
import { parseStatement } from "../../../syntax/parse.ts";
import { allOf, clausesOf, writeSelect } from "../../../syntax/select.ts";
import { distinctShapes } from "../../../syntax/shape.ts";
import { joined, name, plainText, type Sql, sql } from "../../../syntax/sql.ts";
import { durationOf, isTimeWindow, timeWindowsOf } from "../../../syntax/time-window.ts";
import { type Call, localNodes, type Node, type Select } from "../../../syntax/tree.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { SqlError } from "../../errors.ts";
import type { AddedFunction } from "../added-function.ts";
import type { Place } from "../rewrite.ts";
import { clockOf } from "./clock.ts";
import { operandOf, timestampOf } from "./operands.ts";

const usage = "window(time, duration, slide?, start?)";

/** The call itself only makes its time a TIMESTAMP. Its SELECT does the rest. */
export const windowFunction: AddedFunction = {
  name: "window",
  usage,
  description: "In GROUP BY: Spark's windows of time. Select window.start and window.end.",
  async rewrite(call, place) {
    lengthsOf(call);
    const [time, ...lengths] = call.args;
    const utc = await clockOf(place.session, defaultZone);
    return sql`"window"(${timestampOf(await operandOf(time, place), utc)}, ${joined(lengths)})`;
  },
};

/** In microseconds. */
function lengthsOf(call: Call): { duration: number; slide: number; start: number } {
  if (call.args.length < 2 || call.args.length > 4) {
    throw new SqlError(`window has the wrong number of arguments. Write ${usage}.`, call);
  }
  const [duration, slide = duration, start = 0] = call.args.slice(1).map((length, index) => {
    const microseconds = durationOf(length);
    if (index === 2 ? !Number.isNaN(microseconds) : microseconds > 0) return microseconds;
    throw new SqlError(
      "window needs a length of time in quotes, such as '10 minutes'. For months, use date_trunc.",
      length,
    );
  });
  if (slide > duration) {
    throw new SqlError("A window cannot slide by more than its duration.", call.args[2]);
  }
  if (Math.abs(start) >= slide) {
    throw new SqlError("A window's start must be less than its slide.", call.args[3]);
  }
  return { duration, slide, start };
}

export function rewriteWindows(written: Select, place: Place): Sql | undefined {
  const calls = timeWindowsOf(written);
  if (calls.length === 0 || written.children.some(({ kind }) => kind === "unread"))
    return undefined;
  const [, second] = distinctShapes(calls);
  if (second) throw new SqlError("As in Spark, one SELECT can have only one window().", second);

  const select = parseStatement(place.rewritten(written)).terms[0] as Select;
  const [call] = timeWindowsOf(select);
  const [time] = call.args;
  const { duration, slide, start } = lengthsOf(call);
  const slides = slide < duration;
  const latest = sql`time_bucket(to_microseconds(${slide}), ${time}, make_timestamp(${start}))`;
  const from = slides ? sql`${latest} - to_microseconds(foldbook_slide * ${slide})` : latest;
  const to = sql`${from} + to_microseconds(${duration})`;

  const aliases = select.items.flatMap((it) =>
    isTimeWindow(it.expression) ? (it.alias?.value ?? []) : [],
  );
  const isColumn = (node: Node): boolean =>
    node.kind === "column" &&
    (node.path[0] === "window" || (node.path.length === 2 && aliases.includes(node.path[0])));
  function replace(node: Node): Sql | undefined {
    if (node.kind === "subquery") return place.rewritten(node);
    if (
      slides &&
      node.kind === "star" &&
      node.end === node.start + 1 &&
      select.items.some((it) => it.expression === node)
    ) {
      return sql`* EXCLUDE (foldbook_slide)`;
    }
    if (!isTimeWindow(node) && !isColumn(node)) return undefined;
    const field = node.kind === "column" && node.path[1];
    return sql`(struct_pack("start" := ${from}, "end" := ${to})) ${field ? sql`.${name(field)}` : false}`;
  }
  const clauses = clausesOf(select, replace);
  const items = select.items.map(({ alias, expression }, index) => {
    const item = clauses.items[index];
    if (isTimeWindow(expression) && !written.items[index].alias)
      return sql`${replace(expression)} AS "window"`;
    const isWindow = (node: Node): boolean => isTimeWindow(node) || isColumn(node);
    if (alias || !localNodes(expression).some(isWindow)) return item;
    const own = expression.kind === "column" ? expression.path.at(-1)! : plainText(expression);
    return sql`${item} AS ${name(own)}`;
  });
  const overlaps = sql`range(${Math.ceil(duration / slide)}) AS foldbook_slides(foldbook_slide)`;
  return writeSelect({
    ...clauses,
    items,
    from: slides ? joined([...(clauses.from ? [clauses.from] : []), overlaps]) : clauses.from,
    where: allOf([
      clauses.where,
      duration % slide === 0 ? sql`${time} IS NOT NULL` : sql`${time} < ${to}`,
    ]),
  });
}
