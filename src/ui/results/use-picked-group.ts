import { useCallback, useState } from "react";
import { findGroup, type FoundGroup } from "../../results/find-group.ts";
import type { TableInfo, Value } from "../../values/rows.ts";
import { useOnScreen } from "../cells/on-screen.ts";
import { useEngine } from "../workspace/context.ts";
import { useLoaded } from "./use-loaded.ts";

/** The row that is picked, by its `id` in the result. */
export interface Picking {
  id?: number;
  onPick: (id: number) => void;
}

const columnNames = ({ columns }: TableInfo): string => JSON.stringify(columns.map((c) => c.name));

/** The picked group of a result. When the rows change, the group with the same keys stays picked. */
export function usePickedGroup(
  table: TableInfo,
  keys: string[],
): Picking & { row?: Record<string, Value>; onClear: () => void } {
  const engine = useEngine();
  const [pick, setPick] = useState<{
    table: TableInfo;
    id: number;
    group: Promise<FoundGroup | undefined>;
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

  const shown =
    (pick || keys.length === 0) && group && columnNames(group.table) === columnNames(table);
  useOnScreen("pickedGroup", shown ? group.identity : undefined);
  return {
    id: pick?.table === table ? pick.id : shown ? group.id : undefined,
    row: shown ? group.row : undefined,
    onPick,
    onClear: () => setPick(undefined),
  };
}
