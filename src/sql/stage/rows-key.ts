import { print, type Sql } from "../../syntax/sql.ts";
import { wasListed } from "../catalog.ts";
import type { Database } from "../database.ts";
import type { RowsKey } from "../runtime.ts";
import { stagingAreaOf } from "../staging-area.ts";
import type { Dependencies } from "./stability.ts";

export function rowsKeyOf(
  database: Database,
  query: Sql,
  { volatile, entries, staged }: Dependencies,
): RowsKey | undefined {
  const { generation } = database;
  const stagedAreKept = (): boolean => [...staged].every((id) => stagingAreaOf(database).keeps(id));
  if (volatile || !stagedAreKept()) return undefined;
  return {
    text: `${generation} [${[...entries]}]${print(query.map((token) => ({ ...token, gap: " " })))}`,
    isOutdated: () =>
      database.generation !== generation ||
      ![...entries].every((id) => wasListed(database, id)) ||
      !stagedAreKept(),
  };
}
