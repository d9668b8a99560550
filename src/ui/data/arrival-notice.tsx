import type { ReactNode } from "react";
import type { DataSource } from "../../notebook/notebook.ts";
import { columnChanges, haveSameColumns, rowChange } from "../../notebook/table-changes.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useShelf, useTables, useWorkspaceState } from "../workspace/context.ts";
import { acceptStandIn, loadedTable } from "../workspace/table-actions.ts";
import { updateTable } from "../workspace/update-table.ts";
import type { SourceProps } from "../workspace/use-source.ts";
import { fileNames, substitutionOf } from "./report-words.ts";

/** What became of a table when its files came in, until the user dismisses it. */
export function ArrivalNotice({ source, files }: SourceProps): ReactNode {
  const shelf = useShelf();
  const { workspace } = shelf;
  const arrivals = useWorkspaceState((state) => state.arrivals);
  const sources = useWorkspaceState((state) => state.notebook.data);
  const tables = useTables();
  const arrival = arrivals.find((it) => it.files === files);
  const name = <strong>{source.table}</strong>;
  if (source.standsInFor) {
    const accept = <Button onClick={() => acceptStandIn(workspace, source)}>Dismiss</Button>;
    return (
      <Notice tone="warning" actions={accept}>
        {name} {substitutionOf(source.files, source.standsInFor)}
      </Notice>
    );
  }
  if (!arrival || arrival.kind === "early") return null;
  const dismiss = (
    <Button onClick={() => workspace.setArrivals(arrivals.filter((it) => it !== arrival))}>
      Dismiss
    </Button>
  );

  const table = loadedTable(workspace, source.table);
  if (!table) return null;
  if (arrival.kind !== "new") {
    const { before, doubts } = arrival;
    const changes = before ? columnChanges(before, table) : [];
    return (
      <Notice tone={changes.length + doubts.length > 0 ? "warning" : "success"} actions={dismiss}>
        {name} now holds {fileNames(source.files)}.{" "}
        {before &&
          `${rowChange(before, table)} ${changes.join(" ") || "Its columns are the same."}`}{" "}
        {doubts.join(" ")}
      </Notice>
    );
  }

  const twin = sources
    .slice(0, sources.indexOf(source))
    .findLast((other) =>
      tables.some((it) => it.name === other.table && haveSameColumns(it, table)),
    );
  if (!twin) return null;
  const moveInto = (other: DataSource, how: "replaced" | "added") => () =>
    void shelf.inTurn(() => updateTable(shelf, other, how, arrival.files, source.table));
  return (
    <Notice
      tone="info"
      actions={
        <>
          <Button onClick={moveInto(twin, "replaced")}>Replace {twin.table}</Button>
          <Button onClick={moveInto(twin, "added")}>Add rows to {twin.table}</Button>
          {dismiss}
        </>
      }
    >
      {name} is a new table, with the same columns as <strong>{twin.table}</strong>.
    </Notice>
  );
}
