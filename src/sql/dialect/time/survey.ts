import { words } from "../../../syntax/cursor.ts";
import { joined, name, sql } from "../../../syntax/sql.ts";
import { allNodes, type Node } from "../../../syntax/tree.ts";
import { macrosOf } from "../../catalog.ts";
import { duckDbTypeOf } from "../../errors.ts";
import { meaningsOf } from "../../meaning/meanings.ts";
import type { Described } from "../../session.ts";
import type { Place } from "../rewrite.ts";
import { timeTypeNamed } from "./time-type.ts";

/** What the tables of a statement hold. */
interface Survey {
  /** False if no expression in it can be a TIMESTAMPTZ, which spares asking for types. */
  mayBeZoned: boolean;
  /** The TIMESTAMP columns that hold UTC, in lower case. */
  utcColumns: Set<string>;
}

const zonedWords = words(`
  timestamptz zone timezone now current_timestamp get_current_timestamp transaction_timestamp
  to_timestamp make_timestamptz strptime try_strptime uuid_extract_timestamp time_bucket getvariable
  macro function query query_table`);

const surveys = new WeakMap<Node, Survey>();

export async function surveyOf({ session, ancestors: [statement] }: Place): Promise<Survey> {
  if (surveys.has(statement)) return surveys.get(statement)!;
  const macros = await macrosOf(session);
  const named = statement.source.filter(({ kind }) => kind !== "string");
  const survey = {
    mayBeZoned: named.some(({ value }) => zonedWords.has(value) || macros.has(value)),
    utcColumns: new Set<string>(),
  };
  const paths = allNodes(statement).flatMap((node) => {
    if (node.kind === "table") return [node.path];
    return node.kind === "command" && node.target ? [[node.target]] : [];
  });
  for (const path of new Map(paths.map((it) => [it.join("."), it])).values()) {
    for (const { name, type } of await columnsOf(path, { session })) {
      survey.mayBeZoned ||= type.includes("WITH TIME ZONE");
      if (timeTypeNamed(type) !== "timestamp") continue;
      const column = { name, type, kind: "timestamp" as const };
      const { clock } = meaningsOf(session.database).describe(path.at(-1)!, column);
      if (!clock) survey.utcColumns.add(name.toLowerCase());
    }
  }
  surveys.set(statement, survey);
  return survey;
}

/** None for a CTE, or a table that does not exist. */
export async function columnsOf(
  path: string[],
  { session }: Pick<Place, "session">,
): Promise<Described[]> {
  try {
    return await session.describe(sql`FROM ${joined(path.map(name), ".")}`);
  } catch (error) {
    if (duckDbTypeOf(error)) return [];
    throw error;
  }
}
