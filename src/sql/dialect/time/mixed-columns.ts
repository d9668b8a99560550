import { joinKeywords } from "../../../syntax/select.ts";
import { clause, joined, type Sql, sql } from "../../../syntax/sql.ts";
import { type Command, type Node, ownTokens } from "../../../syntax/tree.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { duckDbTypeOf } from "../../errors.ts";
import type { Described } from "../../session.ts";
import { provideMacros } from "../macros.ts";
import type { Place } from "../rewrite.ts";
import { columnsOf, surveyOf } from "./survey.ts";
import { timeTypeNamed } from "./time-type.ts";

/** Columns that must share a type. A side that cannot be described leaves a gap. */
type Meeting = (Described | undefined)[];

/**
 * UNION, USING and INSERT … SELECT cast whole columns, with no expression to rewrite. Where that
 * puts a date's midnight in UTC, this says so.
 */
export async function noticeMixedColumns(node: Node, place: Place): Promise<undefined> {
  const { zone } = place.session;
  if (zone === defaultZone) return;
  for (const meeting of await meetingsIn(node, place)) {
    const types = meeting.map((column) => column && timeTypeNamed(column.type));
    const date = meeting[types.indexOf("date")];
    if (!date || !types.includes("zoned")) continue;
    place.notice(
      `${date.name} is a DATE that becomes a TIMESTAMPTZ here, at midnight in UTC. ` +
        `For midnight in ${zone}, cast it with ::TIMESTAMPTZ.`,
    );
  }
}

async function meetingsIn(node: Node, place: Place): Promise<Meeting[]> {
  const own = ownTokens(node).flatMap((tokens) => tokens.map(({ value }) => value));
  const mayBeZoned = async () =>
    (await surveyOf({ ...place, ancestors: [...place.ancestors, node] })).mayBeZoned;
  if (node.kind === "query" && node.terms.length > 1 && (await mayBeZoned())) {
    const sides: Described[][] = [];
    for (const term of node.terms) sides.push(await describe(place.rewritten(term), node, place));
    return own.includes("name") ? byName(sides) : byPosition(sides);
  }
  if (node.kind === "join" && !node.on && (await mayBeZoned())) {
    const left = await describe(sql`FROM ${place.rewritten(node.left)}`, node, place);
    const right = await describe(sql`FROM ${place.rewritten(node.right)}`, node, place);
    const using = node.source.slice(node.right.end, node.end).map(({ value }) => value);
    const isNatural = joinKeywords(node).includes("natural");
    return byName([left.filter((it) => isNatural || using.includes(it.name.toLowerCase())), right]);
  }
  if (node.kind === "command" && node.verb === "insert" && node.children[0]?.kind === "query") {
    const target = await insertedColumns(node, place);
    if (!target.some((column) => column && timeTypeNamed(column.type) === "zoned")) return [];
    const given = await describe(place.rewritten(node.children[0]), node, place);
    const isByName = own.some((word, at) => word === "by" && own[at + 1] === "name");
    return isByName ? byName([given, target]) : byPosition([given, target]);
  }
  return [];
}

/** The columns that an INSERT fills, in its order. */
export async function insertedColumns(
  { source, start, children, target = "" }: Command,
  place: Place,
): Promise<Meeting> {
  const columns = await columnsOf([target], place);
  const head = source.slice(start, children[0].start).map(({ value }) => value);
  if (!head.includes("(")) return columns;
  const names = head.slice(head.indexOf("(") + 1, -1).filter((it) => it !== ",");
  return names.map((it) => columns.find(({ name }) => name.toLowerCase() === it));
}

function byPosition(sides: Meeting[]): Meeting[] {
  return sides[0].map((_, at) => sides.map((side) => side[at]));
}

function byName(sides: Meeting[]): Meeting[] {
  const keyOf = (column?: Described) => column?.name.toLowerCase();
  return sides[0].map((first) =>
    sides.map((side) => side.find((it) => keyOf(it) === keyOf(first))),
  );
}

async function describe(query: Sql, node: Node, place: Place): Promise<Described[]> {
  const ctes = [...place.ancestors, node]
    .flatMap((it) => (it.kind === "query" ? it.ctes : []))
    .filter(({ end }) => end <= node.end);
  const whole = sql`${clause("WITH", joined(ctes.map(place.rewritten)))} FROM (${query})`;
  try {
    await provideMacros(place.session, whole);
    return await place.session.describe(whole);
  } catch (error) {
    if (duckDbTypeOf(error)) return [];
    throw error;
  }
}
