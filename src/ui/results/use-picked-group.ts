import { useCallback, useState } from "react";
import type { Engine } from "../../engine/engine.ts";
import { numbered, numberedColumn } from "../../results/result-sql.ts";
import { quoteText } from "../../values/quote.ts";
import type { TableInfo, Value } from "../../values/rows.ts";
import { useEngine } from "../engine-context.ts";
import { useLoaded } from "./use-loaded.ts";

interface Group {
  table: TableInfo;
  id: number;
  /** The keys' names and values, by which the group is found again in new rows. */
  identity: string;
  row: Record<string, Value>;
}

/** The row that is picked, by its `id` in the result. */
export interface Picking {
  id?: number;
  onPick: (id: number) => void;
}

async function findGroup(
  engine: Engine,
  table: TableInfo,
  keys: string[],
  by: { id: number } | { identity: string },
): Promise<Group | undefined> {
  const parts = keys.flatMap((key) => [quoteText(key), `${numberedColumn(table, key)}::VARCHAR`]);
  const identity = `CAST([${parts.join(", ")}] AS VARCHAR)`;
  const test = "id" in by ? `id = ${by.id}` : `${identity} = ${quoteText(by.identity)}`;
  const { rows } = await engine.query(
    `SELECT ${identity} AS identity, * FROM ${numbered(table)} WHERE ${test} LIMIT 1`,
  );
  if (rows.length === 0) return undefined;
  const [text, id, ...values] = rows[0];
  const row = Object.fromEntries(table.columns.map(({ name }, index) => [name, values[index]]));
  return { table, id: Number(id), identity: String(text), row };
}

const shapeOf = ({ columns }: TableInfo): string => JSON.stringify(columns.map((c) => c.name));

/** The picked group of a result. It stays picked in new rows that have a group with its keys. */
export function usePickedGroup(
  table: TableInfo,
  keys: string[],
): Picking & { row?: Record<string, Value>; onClear: () => void } {
  const engine = useEngine();
  const [pick, setPick] = useState<{
    table: TableInfo;
    id: number;
    group: Promise<Group | undefined>;
  }>();
  const keyNames = JSON.stringify(keys);

  const { value: group } = useLoaded(
    useCallback(async () => {
      const names: string[] = JSON.parse(keyNames);
      if (names.length === 0) return findGroup(engine, table, names, { id: 0 });
      const first = await pick?.group;
      if (!first || first.table === table) return first;
      return findGroup(engine, table, names, { identity: first.identity });
    }, [engine, table, keyNames, pick]),
  );

  const onPick = useCallback(
    (id: number) => {
      const found = findGroup(engine, table, JSON.parse(keyNames), { id }).catch(() => undefined);
      setPick({ table, id, group: found });
    },
    [engine, table, keyNames],
  );

  const shown = (pick || keys.length === 0) && group && shapeOf(group.table) === shapeOf(table);
  return {
    id: pick?.table === table ? pick.id : shown ? group.id : undefined,
    row: shown ? group.row : undefined,
    onPick,
    onClear: () => setPick(undefined),
  };
}
