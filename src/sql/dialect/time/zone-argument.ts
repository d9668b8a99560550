import { literalText } from "../../../syntax/literal-text.ts";
import { freeColumns, sourcesOf } from "../../../syntax/select.ts";
import { clause, joined, type Sql, sql } from "../../../syntax/sql.ts";
import { allNodes, contains, type Node } from "../../../syntax/tree.ts";
import { sparkTextOf } from "../../../syntax/written-values.ts";
import { isZone, unknownZoneMessage } from "../../../values/time-zone.ts";
import { duckDbTypeOf, SqlError } from "../../errors.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { letValues } from "./building-blocks.ts";
import { type Clock, clockOf } from "./clock.ts";

/** `convert` applied to values, in the zone that an expression names. That may differ by row. */
export async function inZoneNamedBy(
  zone: Node,
  place: Place,
  values: Sql[],
  convert: (clock: Clock, ...values: Sql[]) => Sql,
): Promise<Sql> {
  const quoted = sparkTextOf(zone) ?? "";
  const written =
    literalText(zone) ?? (/\/|^UTC$/.test(quoted) && isZone(quoted) ? quoted : undefined);
  if (written !== undefined) {
    if (!isZone(written)) throw new SqlError(unknownZoneMessage(written), zone);
    return convert(await clockOf(place.session, written), ...values);
  }
  const clocks: Clock[] = [];
  for (const name of new Set(["UTC", ...(await possibleZones(zone, place))])) {
    if (isZone(name)) clocks.push(await clockOf(place.session, name));
  }
  const [before, after] = unknownZoneMessage("\n").split("\n").map(textSql);
  const name = sql`CAST(${place.rewritten(zone)} AS VARCHAR)`;
  return letValues("zoned", [name, ...values], (it, ...rest) => {
    const arms = clocks.map(
      (clock) => sql`WHEN ${it} = ${textSql(clock.zone)} THEN ${convert(clock, ...rest)}`,
    );
    return sql`CASE ${joined(arms, "")}
      WHEN ${it} IS NOT NULL THEN error(${before} || ${it} || ${after}) END`;
  });
}

/** The expression's values over the rows of its FROM, or of a FROM further out. */
async function possibleZones(zone: Node, place: Place): Promise<string[]> {
  const { ancestors } = place;
  const parameters = ancestors.flatMap((it) => (it.kind === "command" && it.parameters) || []);
  // Each use of such a macro is written out, with its zone in place.
  if (freeColumns(zone).some(({ path }) => parameters.includes(path[0]))) return [];
  const sources = ancestors.toReversed().flatMap((node) => {
    if (node.kind === "command" && node.tables) return [joined(node.tables.map(place.rewritten))];
    if (node.kind !== "select" || !node.from) return [];
    if (!contains(node.from, zone)) return [place.rewritten(node.from)];
    return [
      joined(
        sourcesOf(node.from)
          .filter((it) => it.end <= zone.start)
          .map(place.rewritten),
      ),
    ];
  });
  // A FROM that calls our functions cannot be read yet, but the tables behind it can.
  const tables = allNodes(ancestors[0])
    .filter(({ kind }) => kind === "table")
    .map(place.rewritten);
  const ctes = ancestors
    .flatMap((node) => (node.kind === "query" ? node.ctes : []))
    .filter(({ end }) => end <= zone.start);
  const withCtes = clause("WITH", joined(ctes.map(place.rewritten)));
  const select = sql`SELECT DISTINCT CAST(${place.rewritten(zone)} AS VARCHAR)`;
  const queries = [
    ...[...sources, []].map((from) => sql`${withCtes} ${select} ${clause("FROM", from)}`),
    ...tables.map((table) => sql`${select} FROM ${table}`),
  ];
  for (const query of queries) {
    try {
      const names: (string | null)[] = [...(await place.read(query)).getChildAt(0)];
      return names.filter((name) => name !== null);
    } catch (error) {
      if (!duckDbTypeOf(error)) throw error;
    }
  }
  throw new SqlError(
    "The zones that this names cannot be listed before the query runs. Write a zone in quotes, " +
      "or take it from a column of a table.",
    zone,
  );
}
