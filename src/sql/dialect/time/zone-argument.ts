import { sourcesOf } from "../../../syntax/select.ts";
import { clause, joined, type Sql, sql } from "../../../syntax/sql.ts";
import { contains, type Node } from "../../../syntax/tree.ts";
import { literalText, sparkTextOf } from "../../../syntax/written-values.ts";
import { isZone, unknownZoneMessage } from "../../../values/time-zone.ts";
import { duckDbTypeOf, SqlError } from "../../errors.ts";
import { provideMacros } from "../macros.ts";
import type { Place } from "../rewrite.ts";
import { letValues, textSql } from "./building-blocks.ts";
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
  const { session, ancestors } = place;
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
  const ctes = ancestors
    .flatMap((node) => (node.kind === "query" ? node.ctes : []))
    .filter(({ end }) => end <= zone.start);
  const withCtes = clause("WITH", joined(ctes.map(place.rewritten)));
  for (const from of [...sources, []]) {
    const query = sql`${withCtes} SELECT DISTINCT CAST(${place.rewritten(zone)} AS VARCHAR) ${clause("FROM", from)}`;
    try {
      await provideMacros(session, query);
      const names: (string | null)[] = [...(await session.read(query)).getChildAt(0)];
      return names.filter((name) => name !== null);
    } catch (error) {
      if (!duckDbTypeOf(error)) throw error;
    }
  }
  throw new SqlError(
    "The zones that this names cannot be listed before the query runs. Write a zone in quotes, " +
      "or take it from a column of a table. A macro cannot take the zone as a parameter.",
    zone,
  );
}
